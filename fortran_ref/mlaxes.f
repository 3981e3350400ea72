      SUBROUTINE MLAXES(M, W, NMIX, TILT, P, SCALE)
C
C     Purpose: shear the frame so that y hardly follows x in it, which
C     parts the parameters however tight the relation is, and give each
C     a scale near its standard error.  The model stays as it was.
C
C     Arguments
C       M, W, NMIX  in      as in MLCOST
C       TILT, P(5)  in out  the shear and parameters, at a finite cost
C       SCALE(5)    out     the scales
C
      IMPLICIT NONE
      INTEGER M, NMIX
      DOUBLE PRECISION W(6,M), TILT, P(5), SCALE(5)
      INTEGER I
      DOUBLE PRECISION A, B, E1, E2, OLD, S, SA, SW, SWB, V
C
C     A, B and V are as A, B and W in MLROW, for one Gaussian.
      S = P(3)**NMIX
      SA = 0.0D0
      SW = 0.0D0
      SWB = 0.0D0
      DO 10 I = 1, M
         E1 = W(3,I) - TILT*W(4,I)
         E2 = -TILT*W(5,I)
         A = S**2 + W(4,I)**2 + W(5,I)**2
         B = (S*P(4) + W(4,I)*E1 + W(5,I)*E2)/A
         V = P(5)**2 + ((S*E1 - P(4)*W(4,I))**2
     &                  + (S*E2 - P(4)*W(5,I))**2
     &                  + (W(3,I)*W(5,I))**2)/A
         SA = SA + 1.0D0/A
         SW = SW + 1.0D0/V
         SWB = SWB + B/V
   10 CONTINUE
C
      OLD = TILT
      TILT = TILT + SWB/SW
      P(2) = P(2) - (TILT - OLD)*P(1)
      P(4) = P(4) - (TILT - OLD)*S
      SCALE(1) = 1.0D0/SQRT(SA)
      SCALE(2) = 1.0D0/SQRT(SW)
      SCALE(3) = SCALE(1)
      IF (NMIX .EQ. 2) SCALE(3) = SQRT(S + SCALE(1)) - SQRT(S)
      SCALE(4) = SCALE(2)
      SCALE(5) = SCALE(2)
      RETURN
      END
