      SUBROUTINE LKPART(K, FORM, ROW, SHEAR, NP, F, SHAPE, RINV, U, B,
     &                  XHAT, DIST, R, W, OK)
C
C     Purpose: part one row's distribution, under one Gaussian, into
C     that of x and that of y given x.  The factors of the two
C     covariances are merged by Givens rotations, so that no variance
C     comes from a difference.
C
C     Arguments
C       K, FORM       in   as in LKFIT
C       ROW           in   the row, as in LKPUT
C       SHEAR(K-1)    in   column TILT of the parameters
C       NP, F         in   from LKTRUE; only the values are read
C       SHAPE(3)      in   the Gaussian, from LKMIX
C       RINV(11,K-1)  out  inverse Cholesky factor of A, the covariance
C                          of measured x
C       U(K-1)        out  the inverse of A times x's deviation
C       B(K-1)        out  the slopes of measured y on measured x
C       XHAT(K-1)     out  the best guess of true x
C       DIST          out  x's deviation times U
C       R, W          out  the deviation and the variance of y given x
C       OK            out  false if A or W is singular; then the other
C                          results mean nothing
C
      IMPLICIT NONE
      INTEGER K, FORM(18), NP
      LOGICAL OK
      DOUBLE PRECISION ROW((K+1)*(K+2)/2), SHEAR(K-1)
      DOUBLE PRECISION F(0:NP*(NP+3)/2,K,K+3), SHAPE(3), RINV(11,K-1)
      DOUBLE PRECISION U(K-1), B(K-1), XHAT(K-1), DIST, R, W
      INTEGER VARY
      PARAMETER (VARY = 3)
      DOUBLE PRECISION TINY
      PARAMETER (TINY = 1.0D-60)
      INTEGER I, J, L
      DOUBLE PRECISION C, GROWTH, H, OLD, ROOT, S, A(11,11), V(11)
      EXTERNAL BCTINV
C
      R = ROW(1+K) - F(0,K,K+1) - SHAPE(2)*F(0,K,1)
      DO 20 J = 1, K - 1
         R = R - SHEAR(J)*ROW(1+J)
         A(K,J) = ROW(1+K+K*(K-1)/2+J)
         DO 10 I = J, K - 1
            A(I,J) = ROW(1+K+I*(I-1)/2+J)
            A(K,J) = A(K,J) - SHEAR(I)*A(I,J)
   10    CONTINUE
   20 CONTINUE
      W = ROW((K+1)*(K+2)/2)**2
C
      ROOT = SQRT(SHAPE(3))
      DO 60 L = 1, K - 1
         DO 30 I = L, K
            V(I) = ROOT*F(0,I,L)
   30    CONTINUE
         DO 50 J = L, K - 1
            H = SQRT(A(J,J)**2 + V(J)**2)
            IF (H .LE. 0.0D0) GO TO 50
            C = A(J,J)/H
            S = V(J)/H
            A(J,J) = H
            DO 40 I = J + 1, K
               OLD = A(I,J)
               A(I,J) = C*OLD + S*V(I)
               V(I) = C*V(I) - S*OLD
   40       CONTINUE
   50    CONTINUE
         W = W + V(K)**2
         OK = A(L,L)**2 .GT. TINY
         IF (.NOT. OK) RETURN
         U(L) = 0.0D0
         B(L) = 0.0D0
         XHAT(L) = F(0,L,K+1) + SHAPE(2)*F(0,L,1)
   60 CONTINUE
C
      CALL BCTINV(11, K - 1, A, RINV)
      DIST = 0.0D0
      DO 90 I = 1, K - 1
         H = 0.0D0
         DO 70 J = 1, I
            H = H + RINV(I,J)*(ROW(1+J) - XHAT(J))
   70    CONTINUE
         DIST = DIST + H**2
         R = R - A(K,I)*H
         DO 80 J = 1, I
            U(J) = U(J) + RINV(I,J)*H
            B(J) = B(J) + RINV(I,J)*A(K,I)
   80    CONTINUE
   90 CONTINUE
      DO 120 J = 1, K - 1
         H = 0.0D0
         DO 100 I = J, K - 1
            H = H + SHAPE(3)*F(0,I,J)*U(I)
  100    CONTINUE
         DO 110 I = J, K - 1
            XHAT(I) = XHAT(I) + F(0,I,J)*H
  110    CONTINUE
  120 CONTINUE
C
      GROWTH = 1.0D0
      IF (FORM(VARY) .GT. 0)
     &   GROWTH = EXP(2.0D0*F(0,1,K+2)*XHAT(FORM(VARY)))
      W = W + F(0,K,K)*GROWTH
      OK = W .GT. TINY .AND. W .LT. 1.0D100
      RETURN
      END
