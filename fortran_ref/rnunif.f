      SUBROUTINE RNUNIF(STATE, U)
C
C     Purpose: a uniform random number, by the generator MRG32k3a
C     (L'Ecuyer 1999, Operations Research 47, 159).  Every product is an
C     integer that double precision holds exactly.
C
C     Arguments
C       STATE(6)  in out  the stream, from RNSEED
C       U         out     the number, above 0 and below 1
C
      IMPLICIT NONE
      DOUBLE PRECISION STATE(6), U
      DOUBLE PRECISION M1, M2
      PARAMETER (M1 = 4294967087.0D0, M2 = 4294944443.0D0)
      DOUBLE PRECISION A, B
C
      A = 1403580.0D0*STATE(2) - 810728.0D0*STATE(1)
      A = A - AINT(A/M1)*M1
      IF (A .LT. 0.0D0) A = A + M1
      B = 527612.0D0*STATE(6) - 1370589.0D0*STATE(4)
      B = B - AINT(B/M2)*M2
      IF (B .LT. 0.0D0) B = B + M2
      STATE(1) = STATE(2)
      STATE(2) = STATE(3)
      STATE(3) = A
      STATE(4) = STATE(5)
      STATE(5) = STATE(6)
      STATE(6) = B
      U = A - B
      IF (U .LE. 0.0D0) U = U + M1
      U = U/(M1 + 1.0D0)
      RETURN
      END
