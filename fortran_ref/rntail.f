      SUBROUTINE RNTAIL(STATE, LEAST, X)
C
C     Purpose: a standard normal random number that exceeds a bound.  In
C     the tail it is drawn by rejection from an exponential (Robert
C     1995, Statistics and Computing 5, 121).
C
C     Arguments
C       STATE(6)  in out  as in RNUNIF
C       LEAST     in      the bound
C       X         out     the number
C
      IMPLICIT NONE
      DOUBLE PRECISION STATE(6), LEAST, X
      DOUBLE PRECISION AHEAD, U
      EXTERNAL RNNORM, RNUNIF
C
   10 IF (LEAST .LT. 0.0D0) THEN
         CALL RNNORM(STATE, 0.0D0, 1.0D0, X)
         IF (X .LT. LEAST) GO TO 10
      ELSE
C        The exponential's rate is LEAST + AHEAD.
         AHEAD = 2.0D0/(LEAST + SQRT(LEAST**2 + 4.0D0))
         CALL RNUNIF(STATE, U)
         X = -LOG(U)/(LEAST + AHEAD)
         CALL RNUNIF(STATE, U)
         IF (LOG(U) .GT. -0.5D0*(X - AHEAD)**2) GO TO 10
         X = LEAST + X
      END IF
      RETURN
      END
