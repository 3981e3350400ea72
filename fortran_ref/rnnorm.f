      SUBROUTINE RNNORM(STATE, MEAN, VAR, X)
C
C     Purpose: a normal random number, by the method of Box and Muller.
C
C     Arguments
C       STATE(6)   in out  as in RNUNIF
C       MEAN, VAR  in      its mean and variance
C       X          out     the number
C
      IMPLICIT NONE
      DOUBLE PRECISION STATE(6), MEAN, VAR, X
      DOUBLE PRECISION PI
      PARAMETER (PI = 3.141592653589793D0)
      DOUBLE PRECISION U, V
      EXTERNAL RNUNIF
C
      CALL RNUNIF(STATE, U)
      CALL RNUNIF(STATE, V)
      X = MEAN + SQRT(-2.0D0*VAR*LOG(U))*COS(2.0D0*PI*V)
      RETURN
      END
