      SUBROUTINE MLFROM(START, NMIX, OLS, TILT, P)
C
C     Purpose: one of the 21 starts of the search for the likelihood's
C     maximum.  The first 7 lie along the least-squares line, with its
C     two spreads shrunk by several factors.  The next 12 have no
C     scatter, and fan out over half a turn.  One has no spread.  The
C     last has more scatter than y has, as limits can call for.
C
C     Arguments
C       START       in   which, 1 to 21
C       NMIX        in   as in MLCOST
C       OLS(4)      in   from MLOLS
C       TILT, P(5)  out  the shear and parameters, as in MLCOST
C
      IMPLICIT NONE
      INTEGER START, NMIX
      DOUBLE PRECISION OLS(4), TILT, P(5)
      DOUBLE PRECISION PI
      PARAMETER (PI = 3.141592653589793D0)
      DOUBLE PRECISION ANGLE, ALONG(7), ACROSS(7)
      DATA ALONG /1.0D0, 1.0D0, 0.2D0, 0.2D0, 1.0D0, 0.02D0, 1.0D0/
      DATA ACROSS /1.0D0, 0.2D0, 1.0D0, 0.2D0, 0.02D0, 0.02D0, 0.0D0/
C
      P(1) = 0.0D0
      P(2) = 0.0D0
      P(4) = 0.0D0
      P(5) = 0.0D0
      IF (START .LE. 7) THEN
         TILT = OLS(1)
         P(2) = OLS(2)
         P(3) = ALONG(START)*OLS(3)
         P(5) = ACROSS(START)*OLS(4)
      ELSE IF (START .EQ. 20) THEN
         TILT = 0.0D0
         P(3) = 0.0D0
      ELSE IF (START .EQ. 21) THEN
         TILT = OLS(1)
         P(3) = 1.0D0
         P(5) = 2.0D0
      ELSE
         ANGLE = PI*(DBLE(START) - 13.5D0)/12.0D0
         TILT = TAN(ANGLE)
         P(3) = COS(ANGLE)
      END IF
      IF (NMIX .EQ. 2) P(3) = SQRT(P(3))
      RETURN
      END
