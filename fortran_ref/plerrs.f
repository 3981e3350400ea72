      SUBROUTINE PLERRS(K, N, Z, V, M, ROWS, MEAN, G, COEF, CCOV, EVAR,
     &                  XI)
C
C     Purpose: finish a plane from its slopes: the intercept, the
C     covariance of the coefficients from each row's influence on them
C     (as in eqs. 11 to 14), and the intrinsic variance.
C
C     Arguments
C       K, N, Z, V, M, ROWS  in      as in PLFIT
C       MEAN(2,K)            in      from PLMOMS
C       G(11,K)              in      from PLYX or PLORTH
C       COEF(K)              in out  the slopes (in), the intercept
C       CCOV(K,K), EVAR      out     as in PLFIT, for this plane
C       XI(M,K)              work
C
      IMPLICIT NONE
      INTEGER K, N, M, ROWS(M)
      DOUBLE PRECISION Z(N,K), V(K,K,N), MEAN(2,K), G(11,K)
      DOUBLE PRECISION COEF(K), CCOV(K,K), EVAR, XI(M,K)
      INTEGER I, J, L, MMAX
      DOUBLE PRECISION R, SRR, SV, VU, DZ(11), PULL(11), U(11)
      DOUBLE PRECISION BCCOV, BCNAN
      EXTERNAL BCCOV, BCNAN
C
C     A row's residual is u' dz.
      U(K) = 1.0D0
      COEF(K) = MEAN(1,K)
      DO 10 J = 1, K - 1
         U(J) = -COEF(J)
         COEF(K) = COEF(K) - COEF(J)*MEAN(1,J)
   10 CONTINUE
C
      SRR = 0.0D0
      SV = 0.0D0
      DO 70 I = 1, M
         R = 0.0D0
         DO 20 J = 1, K
            DZ(J) = (Z(ROWS(I),J) - MEAN(1,J)) - MEAN(2,J)
            R = R + U(J)*DZ(J)
   20    CONTINUE
         SRR = SRR + R**2
         DO 40 J = 1, K
            VU = 0.0D0
            DO 30 L = 1, K
               VU = VU + V(L,J,ROWS(I))*U(L)
   30       CONTINUE
            SV = SV + U(J)*VU
            PULL(J) = DZ(J)*R - VU
   40    CONTINUE
         XI(I,K) = R
         DO 60 J = 1, K - 1
            XI(I,J) = 0.0D0
            DO 50 L = 1, K
               XI(I,J) = XI(I,J) + G(J,L)*PULL(L)
   50       CONTINUE
            XI(I,K) = XI(I,K) - MEAN(1,J)*XI(I,J)
   60    CONTINUE
   70 CONTINUE
C
      MMAX = M
      DO 90 J = 1, K
         DO 80 L = 1, J
            CCOV(L,J) = BCCOV(MMAX, M, XI, L, XI, J)
            CCOV(J,L) = CCOV(L,J)
   80    CONTINUE
   90 CONTINUE
      IF (M .GT. K) THEN
         EVAR = SRR/DBLE(M - K) - SV/DBLE(M)
      ELSE
         EVAR = BCNAN()
      END IF
      RETURN
      END
