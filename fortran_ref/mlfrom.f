      SUBROUTINE MLFROM(START, NMIX, OLS, TILT, P)
C
C     Purpose: one of the 19 starts of the search for the likelihood's
C     maximum.  The first 7 lie along the least-squares line, with its
C     two spreads shrunk by several factors.  The others have no
C     scatter, and fan out over half a turn.
C
C     Arguments
C       START       in   which, 1 to 19
C       NMIX        in   as in MLCOST
C       OLS(3)      in   the least-squares slope, the spread of x, and
C                        that of y about the line
C       TILT, P(5)  out  the shear and parameters, as in MLCOST
C
      IMPLICIT NONE
      INTEGER START, NMIX
      DOUBLE PRECISION OLS(3), TILT, P(5)
      DOUBLE PRECISION PI
      PARAMETER (PI = 3.141592653589793D0)
      DOUBLE PRECISION ANGLE, ALONG(7), ACROSS(7)
      DATA ALONG /1.0D0, 1.0D0, 0.2D0, 0.2D0, 1.0D0, 0.02D0, 1.0D0/
      DATA ACROSS /1.0D0, 0.2D0, 1.0D0, 0.2D0, 0.02D0, 0.02D0, 0.0D0/
C
      P(1) = 0.0D0
      P(2) = 0.0D0
      P(4) = 0.0D0
      IF (START .LE. 7) THEN
         TILT = OLS(1)
         P(3) = ALONG(START)*OLS(2)
         P(5) = ACROSS(START)*OLS(3)
      ELSE
         ANGLE = PI*(DBLE(START) - 13.5D0)/12.0D0
         TILT = TAN(ANGLE)
         P(3) = COS(ANGLE)
         P(5) = 0.0D0
      END IF
      IF (NMIX .EQ. 2) P(3) = SQRT(P(3))
      RETURN
      END
