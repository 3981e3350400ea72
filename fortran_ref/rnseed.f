      SUBROUTINE RNSEED(ISEED, STATE)
C
C     Purpose: start a stream of RNUNIF.
C
C     Arguments
C       ISEED     in   any integer; its sign is ignored
C       STATE(6)  out  the stream
C
      IMPLICIT NONE
      INTEGER ISEED
      DOUBLE PRECISION STATE(6)
      INTEGER I
      DOUBLE PRECISION U
      EXTERNAL BCFILL, RNUNIF
C
C     The generator is linear, so streams from evenly spaced states
C     would be related.  Squaring its output breaks that.
      CALL BCFILL(6, 12345.0D0, STATE)
      STATE(3) = ABS(DBLE(ISEED))
      DO 10 I = 1, 20
         CALL RNUNIF(STATE, U)
         STATE(6) = 1.0D0 + AINT(U*U*4.0D9)
   10 CONTINUE
      RETURN
      END
