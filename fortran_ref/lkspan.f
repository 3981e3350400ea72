      SUBROUTINE LKSPAN(LOW, HIGH, R, V, F)
C
C     Purpose: the log probability that a normal variable of mean 0 lies
C     between R + LOW and R + HIGH, and its derivatives.
C
C     Arguments
C       LOW, HIGH  in   the ends; from 1D300 in size, there is none
C       R          in   their shift
C       V          in   the variance, above 0
C       F(0:5)     out  the logarithm, and its derivatives by R and V,
C                       in the order of JTFUN
C
      IMPLICIT NONE
      DOUBLE PRECISION LOW, HIGH, R, V, F(0:5)
      INTEGER I
      DOUBLE PRECISION BYR, BYV, FAR, NEAR, ODDS, RATIO, SIDE, G(0:5)
      EXTERNAL BCFILL, MLTERM
C
      CALL BCFILL(6, 0.0D0, F)
      IF (LOW .LE. -1.0D300 .AND. HIGH .GE. 1.0D300) RETURN
C
C     It is the difference of two tails, on the side where they are
C     small.
      IF (LOW .LE. -1.0D300 .OR. (HIGH .LT. 1.0D300 .AND.
     &                            LOW + HIGH .LT. -2.0D0*R)) THEN
         SIDE = 1.0D0
         NEAR = HIGH
         FAR = LOW
      ELSE
         SIDE = -1.0D0
         NEAR = LOW
         FAR = HIGH
      END IF
      CALL MLTERM(SIDE, R + NEAR, V, F(0), F(1))
      IF (ABS(FAR) .GE. 1.0D300) RETURN
      CALL MLTERM(SIDE, R + FAR, V, G(0), G(1))
      RATIO = EXP(G(0) - F(0))
      IF (RATIO .LE. 0.0D0) RETURN
      ODDS = RATIO/(1.0D0 - RATIO)
      BYR = F(1) - G(1)
      BYV = F(2) - G(2)
      F(0) = F(0) + LOG(1.0D0 - RATIO)
      DO 10 I = 1, 5
         F(I) = F(I) + ODDS*(F(I) - G(I))
   10 CONTINUE
      F(3) = F(3) - ODDS*(1.0D0 + ODDS)*BYR**2
      F(4) = F(4) - ODDS*(1.0D0 + ODDS)*BYR*BYV
      F(5) = F(5) - ODDS*(1.0D0 + ODDS)*BYV**2
      RETURN
      END
