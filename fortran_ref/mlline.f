      SUBROUTINE MLLINE(NMIX, TILT, P, PCOV, ORIGIN, UNIT, RES)
C
C     Purpose: the four lines of a fitted covariance, in the units of
C     the data, and their errors by the delta method.
C
C     Arguments
C       NMIX, ORIGIN, UNIT  in   from MLLOAD
C       TILT, P, PCOV       in   from MLBEST; P(3) is not 0
C       RES(7,4)            out  as in MLFIT
C
      IMPLICIT NONE
      INTEGER NMIX
      DOUBLE PRECISION TILT, P(5), PCOV(5,5), ORIGIN(2), UNIT(2)
      DOUBLE PRECISION RES(7,4)
      INTEGER I, J, K
      DOUBLE PRECISION DS, GAP, RATIO, S, SLOPE, XMEAN
      DOUBLE PRECISION B(6), D1(6), D2(6), NONE(3), SIGMA(3), UNUSED(3)
C     Derivatives by P: of the first slope, of the second less the
C     first, and of a line's slope, intercept and intrinsic variance.
      DOUBLE PRECISION FIRST(5), EXTRA(5), DB(5), DA(5), DV(5)
      EXTERNAL BCGRAD, BCSLOP, BCVOID
      DATA NONE /3*0.0D0/
C
      S = P(3)**NMIX
      DS = 1.0D0
      IF (NMIX .EQ. 2) DS = 2.0D0*P(3)
      SLOPE = (TILT*S + P(4))/S
      RATIO = UNIT(2)/UNIT(1)
      SIGMA(1) = (S*UNIT(1))**2
      SIGMA(2) = ((SLOPE*S)**2 + P(5)**2)*UNIT(2)**2
      SIGMA(3) = SLOPE*S**2*UNIT(1)*UNIT(2)
      CALL BCSLOP(.FALSE., SIGMA, NONE, UNUSED, B)
      CALL BCGRAD(.FALSE., B, D1, D2)
C
C     The second slope exceeds the first by GAP.
      GAP = P(5)**2/(S**2*SLOPE)
      DO 10 I = 1, 5
         FIRST(I) = 0.0D0
         EXTRA(I) = 0.0D0
   10 CONTINUE
      FIRST(3) = -DS*P(4)/S**2
      FIRST(4) = 1.0D0/S
      EXTRA(3) = -GAP*(2.0D0*DS/S + FIRST(3)/SLOPE)
      EXTRA(4) = -GAP*FIRST(4)/SLOPE
      EXTRA(5) = 2.0D0*P(5)/(S**2*SLOPE)
C
      XMEAN = ORIGIN(1)/UNIT(1) + P(1)
      DO 60 K = 1, 4
         CALL BCVOID(7, RES(1,K))
         IF (.NOT. ABS(B(K)) .GE. 0.0D0) GO TO 60
C        GAP is now that of this line; with no scatter all are one.
         GAP = (B(K) - B(1))/RATIO
         IF (.NOT. ABS(P(5)) .GT. 0.0D0) GAP = 0.0D0
         DO 20 I = 1, 5
            DB(I) = FIRST(I)
            IF (K .GT. 1) DB(I) = (D1(K) + D2(K))*DB(I) + D2(K)*EXTRA(I)
            DA(I) = -XMEAN*DB(I)
            DV(I) = 2.0D0*S**2*GAP*(DB(I) - FIRST(I))
   20    CONTINUE
         DA(1) = -(P(4)/S + GAP)
         DA(2) = 1.0D0
         DV(3) = DV(3) + 2.0D0*S*DS*GAP**2
         DV(5) = DV(5) + 2.0D0*P(5)
C
         RES(1,K) = B(K)
         RES(2,K) = (ORIGIN(2) - B(K)*ORIGIN(1))
     &              + (P(2) + DA(1)*P(1))*UNIT(2)
         RES(3,K) = (P(5)**2 + (S*GAP)**2)*UNIT(2)**2
         DO 30 I = 4, 7
            RES(I,K) = 0.0D0
   30    CONTINUE
         DO 50 J = 1, 5
            DO 40 I = 1, 5
               RES(4,K) = RES(4,K) + DB(I)*PCOV(I,J)*DB(J)
               RES(5,K) = RES(5,K) + DA(I)*PCOV(I,J)*DA(J)
               RES(6,K) = RES(6,K) + DB(I)*PCOV(I,J)*DA(J)
               RES(7,K) = RES(7,K) + DV(I)*PCOV(I,J)*DV(J)
   40       CONTINUE
   50    CONTINUE
         RES(4,K) = RES(4,K)*RATIO**2
         RES(5,K) = RES(5,K)*UNIT(2)**2
         RES(6,K) = RES(6,K)*RATIO*UNIT(2)
         RES(7,K) = 0.5D0*SQRT(RES(7,K)/RES(3,K))*UNIT(2)**2
   60 CONTINUE
      RETURN
      END
