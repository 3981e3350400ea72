      SUBROUTINE PLFITX(K, N, Z, LDZ, V, LDV, WEIGHT, HOLD, VALUE,
     &                  M, ROWS, COEF, CCOV, LDC, EVAR, XI)
C
C     Purpose: the BCES lines or planes, for 1 to 10 predictors, with
C     weights and fixed values.  With V zero they are those of OLS.
C
C     The results have the six places of BCSLOP.  A plane has 1, y|x,
C     and 4, orthogonal.  With a fixed value there is only 1.  What does
C     not exist is NaN.  So is everything if a size is too small, if a
C     weight is negative, or with both a point and a fixed slope.
C
C     Arguments
C       K                  in    number of predictors plus 1: 2 to 11
C       N                  in    number of rows in the data
C       Z(LDZ,K), LDZ      in    the predictors, and last y
C       V(LDV,LDV,N), LDV  in    covariance matrix of each row's errors
C       WEIGHT(N)          in    the weights, on any scale
C       HOLD(K)            in    zeros for a free fit.  For J below K,
C                                HOLD(J) = 1 fixes slope J at VALUE(J).
C                                HOLD(K) = 1 makes the fit pass through
C                                the point VALUE.
C       VALUE(K)           in    see HOLD
C       M                  in    number of rows to fit, at least 1
C       ROWS(M)            in    those rows, each from 1 to N
C       COEF(LDC,6)        out   the slopes, and in row K the intercept
C       CCOV(LDC,LDC,6)    out   the covariance matrix of those
C       LDC                in    at least K
C       EVAR(6)            out   intrinsic variances along y, perhaps
C                                negative; NaN unless the effective rows
C                                outnumber the free coefficients
C       XI(M*K)            work
C
      IMPLICIT NONE
      INTEGER K, N, LDZ, LDV, HOLD(K), M, ROWS(M), LDC
      DOUBLE PRECISION Z(LDZ,K), V(LDV,LDV,N), WEIGHT(N), VALUE(K)
      DOUBLE PRECISION COEF(LDC,6), CCOV(LDC,LDC,6), EVAR(6), XI(M*K)
      INTEGER I, LINE
      DOUBLE PRECISION MEAN(22), S(11,11), SPREAD(11)
      EXTERNAL BCVOID, PLLINE, PLSUMS
C
      CALL BCVOID(LDC*6, COEF)
      CALL BCVOID(LDC*LDC*6, CCOV)
      CALL BCVOID(6, EVAR)
      IF (K .LT. 2 .OR. K .GT. MIN(11, LDV, LDC) .OR. N .GT. LDZ) RETURN
      DO 10 I = 1, K - 1
         IF (HOLD(I) .NE. 0 .AND. HOLD(K) .NE. 0) RETURN
   10 CONTINUE
      DO 20 I = 1, M
         IF (WEIGHT(ROWS(I)) .LT. 0.0D0) RETURN
   20 CONTINUE
C
      CALL PLSUMS(K, Z, LDZ, V, LDV, WEIGHT, 1, HOLD, VALUE, M, ROWS,
     &            MEAN, SPREAD, S)
      DO 30 I = 1, 6
         LINE = I
         CALL PLLINE(K, Z, LDZ, V, LDV, WEIGHT, 1, HOLD, VALUE, M, ROWS,
     &               MEAN, SPREAD, S, LINE, COEF(1,LINE),
     &               CCOV(1,1,LINE), LDC, EVAR(LINE), XI)
   30 CONTINUE
      RETURN
      END
