      SUBROUTINE PLLINE(K, Z, LDZ, V, LDV, WEIGHT, INCW, HOLD, VALUE,
     &                  M, ROWS, MEAN, SPREAD, S, LINE,
     &                  COEF, CCOV, LDC, EVAR, XI)
C
C     Purpose: one BCES line or plane, the covariance of its
C     coefficients from each row's influence on them (as in eqs. 11 to
C     14), and its intrinsic variance.  If it does not exist the results
C     are left alone.
C
C     Arguments
C       K, Z, ..., S      in      as in PLSUMS
C       LINE              in      which, as in PLSLOP
C       COEF(K)           in out  the slopes, and last the intercept
C       CCOV(LDC,K), LDC  in out  their covariance matrix
C       EVAR              in out  as in PLFITX
C       XI(M,K)           work
C
      IMPLICIT NONE
      INTEGER K, LDZ, LDV, INCW, HOLD(K), M, ROWS(M), LINE, LDC
      DOUBLE PRECISION Z(LDZ,K), V(LDV,LDV,*), WEIGHT(*), VALUE(K)
      DOUBLE PRECISION MEAN(K,2), SPREAD(K), S(11,K), COEF(K)
      DOUBLE PRECISION CCOV(LDC,K), EVAR, XI(M,K)
      INTEGER I, J, L, MMAX, NFREE, NPART, PART
      DOUBLE PRECISION COUNT, R, SRR, SV, SW, SWW, VU, W
      DOUBLE PRECISION B(10), DZ(11), G(11,11,2), U(11,3)
      DOUBLE PRECISION BCCOV
      EXTERNAL BCCOV, BCFILL, PLSLOP
C
C     A row's residual is u' dz.  The last U is that of this line.
      CALL PLSLOP(K, LINE, HOLD, VALUE, S, SPREAD, B, NPART, U, G)
      IF (NPART .EQ. 0) RETURN
      U(K,NPART+1) = 1.0D0
      COEF(K) = MEAN(K,1)
      DO 10 J = 1, K - 1
         COEF(J) = B(J)
         U(J,NPART+1) = -B(J)
         COEF(K) = COEF(K) - B(J)*MEAN(J,1)
   10 CONTINUE
      SW = 0.0D0
      DO 20 I = 1, M
         SW = SW + WEIGHT(1+(ROWS(I)-1)*INCW)
   20 CONTINUE
C
C     W is a row's weight over the mean weight.
      CALL BCFILL(M*K, 0.0D0, XI)
      SRR = 0.0D0
      SV = 0.0D0
      SWW = 0.0D0
      R = 0.0D0
      DO 90 I = 1, M
         W = WEIGHT(1+(ROWS(I)-1)*INCW)*DBLE(M)/SW
         SWW = SWW + W**2
         DO 70 PART = 1, NPART + 1
            R = 0.0D0
            DO 30 J = 1, K
               DZ(J) = (Z(ROWS(I),J) - MEAN(J,1)) - MEAN(J,2)
               R = R + U(J,PART)*DZ(J)
   30       CONTINUE
            DO 60 J = 1, K
               VU = 0.0D0
               DO 40 L = 1, K
                  VU = VU + V(L,J,ROWS(I))*U(L,PART)
   40          CONTINUE
               IF (PART .GT. NPART) THEN
                  SV = SV + W*U(J,PART)*VU
               ELSE
                  DO 50 L = 1, K - 1
                     XI(I,L) = XI(I,L) + W*G(L,J,PART)*(DZ(J)*R - VU)
   50             CONTINUE
               END IF
   60       CONTINUE
   70    CONTINUE
         SRR = SRR + W*R**2
         IF (HOLD(K) .EQ. 0) XI(I,K) = W*R
         DO 80 J = 1, K - 1
            XI(I,K) = XI(I,K) - MEAN(J,1)*XI(I,J)
   80    CONTINUE
   90 CONTINUE
C
      MMAX = M
      NFREE = 0
      DO 110 J = 1, K
         IF (HOLD(J) .EQ. 0) NFREE = NFREE + 1
         DO 100 L = 1, J
            CCOV(L,J) = BCCOV(MMAX, M, XI, L, XI, J)
            CCOV(J,L) = CCOV(L,J)
  100    CONTINUE
  110 CONTINUE
      COUNT = DBLE(M)**2/SWW
      IF (COUNT .GT. DBLE(NFREE)*(1.0D0 + 1.0D-14))
     &   EVAR = (SRR*COUNT/(COUNT - DBLE(NFREE)) - SV)/DBLE(M)
      RETURN
      END
