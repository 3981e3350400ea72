      SUBROUTINE MLCOST(M, W, NMIX, MIX, TILT, P, SECOND, F, G, H)
C
C     Purpose: the cost, which is minus the log-likelihood less a
C     constant, and its derivatives.
C
C     With two Gaussians a negative spread of true x would mirror their
C     shape.  P(3) is then the square root of that spread, so that no
C     parameter has a bound.
C
C     Arguments
C       M, W(6,M)       in   the rows, from MLLOAD
C       NMIX, MIX(3,2)  in   the Gaussians, from MLMIX
C       TILT, P(5)      in   the shear and parameters, as in MLROW
C       SECOND          in   whether H is wanted
C       F               out  the cost; 1D300 if a row's covariance is
C                            singular, and then G and H mean nothing
C       G(5), H(5,5)    out  its first and second derivatives
C
      IMPLICIT NONE
      LOGICAL SECOND
      INTEGER M, NMIX
      DOUBLE PRECISION W(6,M), MIX(3,2), TILT, P(5), F, G(5), H(5,5)
      INTEGER I, J, K, ROW
      LOGICAL OK
      DOUBLE PRECISION ODDS, L(2), GK(5,2), HK(5,5,2), Q(5), SHARE(2)
      EXTERNAL MLROW
C
      F = 0.0D0
      DO 20 J = 1, 5
         Q(J) = P(J)
         G(J) = 0.0D0
         DO 10 I = 1, 5
            H(I,J) = 0.0D0
   10    CONTINUE
   20 CONTINUE
      Q(3) = P(3)**NMIX
      SHARE(1) = 1.0D0
C
      DO 80 ROW = 1, M
         DO 30 K = 1, NMIX
            CALL MLROW(W(1,ROW), MIX(2,K), MIX(3,K), TILT, Q, SECOND,
     &                 OK, L(K), GK(1,K), HK(1,1,K))
            IF (.NOT. OK) THEN
               F = 1.0D300
               RETURN
            END IF
            L(K) = L(K) + MIX(1,K)
   30    CONTINUE
         K = 1
         IF (NMIX .EQ. 2) THEN
            IF (L(2) .GT. L(1)) K = 2
            ODDS = EXP(L(3-K) - L(K))
            SHARE(K) = 1.0D0/(1.0D0 + ODDS)
            SHARE(3-K) = ODDS*SHARE(K)
            F = F + LOG(SHARE(K))
         END IF
         F = F - L(K)
         DO 70 K = 1, NMIX
            DO 60 J = 1, 5
               G(J) = G(J) - SHARE(K)*GK(J,K)
               IF (.NOT. SECOND) GO TO 60
               DO 50 I = 1, J
                  H(I,J) = H(I,J) - SHARE(K)*HK(I,J,K)
                  IF (K .EQ. 2) H(I,J) = H(I,J) - SHARE(1)*SHARE(2)
     &               *(GK(I,1) - GK(I,2))*(GK(J,1) - GK(J,2))
                  H(J,I) = H(I,J)
   50          CONTINUE
   60       CONTINUE
   70    CONTINUE
   80 CONTINUE
      IF (NMIX .EQ. 1) RETURN
C
      DO 90 J = 1, 5
         H(3,J) = 2.0D0*P(3)*H(3,J)
         H(J,3) = 2.0D0*P(3)*H(J,3)
   90 CONTINUE
      H(3,3) = H(3,3) + 2.0D0*G(3)
      G(3) = 2.0D0*P(3)*G(3)
      RETURN
      END
