      SUBROUTINE BCDRAW(ISEED, M)
C
C     Purpose: the next integer, 0 to 999999999, of Knuth's subtractive
C     generator (The Art of Computer Programming, vol. 2, sect. 3.6):
C     X(k) = X(k-55) - X(k-24), modulo 10**9, from X(276) on.
C
C     Arguments
C       ISEED  in out  on the first call, or if it is negative, its
C                      magnitude starts the stream and it is set to 1
C       M      out     the integer
C
      IMPLICIT NONE
      INTEGER ISEED, M
      INTEGER MBASE, GOLDEN, NLONG, NSHORT, WARMUP
      PARAMETER (MBASE = 1000000000, GOLDEN = 161803398)
      PARAMETER (NLONG = 55, NSHORT = 24, WARMUP = 220)
C     RING holds the last 55 terms, and LAST points to the newest.
      INTEGER RING(NLONG), LAST
      LOGICAL SEEDED
      INTEGER I, LAG, STEPS, V0, V1, V2
      INTEGER LESS, J, K
      SAVE RING, LAST, SEEDED
      DATA SEEDED /.FALSE./
C     Subtraction modulo 10**9.
      LESS(J, K) = MOD(J - K + MBASE, MBASE)
C
      STEPS = 1
      IF (ISEED .LT. 0 .OR. .NOT. SEEDED) THEN
         V0 = LESS(GOLDEN, ABS(MOD(ISEED, MBASE)))
         V1 = 1
         RING(NLONG) = V0
         DO 10 I = 1, NLONG - 1
            RING(MOD(21*I, NLONG)) = V1
            V2 = LESS(V0, V1)
            V0 = V1
            V1 = V2
   10    CONTINUE
         LAST = NLONG
         STEPS = WARMUP + 1
         SEEDED = .TRUE.
         ISEED = 1
      END IF
C
      DO 20 I = 1, STEPS
         LAST = LAST + 1
         IF (LAST .GT. NLONG) LAST = 1
         LAG = LAST - NSHORT
         IF (LAG .LT. 1) LAG = LAG + NLONG
         RING(LAST) = LESS(RING(LAST), RING(LAG))
   20 CONTINUE
      M = RING(LAST)
      RETURN
      END
