      SUBROUTINE BCLINE(LEGACY, NMAX, NLINE, N, X, XERR, Y, YERR, COV,
     &                  A, B, AVAR, BVAR, XI, ZETA,
     &                  XBAR, YBAR, RAW, VBAR, D1, D2)
C
C     Purpose: the BCES lines and the variances of their slopes and
C     intercepts (eqs. 9 to 14 and 22 to 30).  With all errors zero
C     these are the OLS lines.  A line that does not exist is NaN.
C
C     Arguments
C       LEGACY            in   true for the formulas of the 1998 package
C       NMAX              in   leading dimension of XI and ZETA
C       NLINE             in   lines wanted, 2 to 6 (see BCSLOP)
C       N                 in   number of rows, 1 to NMAX
C       X(N), Y(N)        in   the data
C       XERR(N), YERR(N)  in   standard deviations of the errors
C       COV(N)            in   covariance of each row's two errors
C       A(NLINE)          out  intercepts
C       B(NLINE)          out  slopes
C       AVAR(NLINE)       out  variances of the intercepts
C       BVAR(NLINE)       out  variances of the slopes
C       XI(NMAX,NLINE)    out  xi of each row and line
C       ZETA(NMAX,NLINE)  out  zeta less the intercept, which has the
C                              same variance and keeps more digits
C       XBAR(2), YBAR(2)  out  means, from BCMOMS
C       RAW(3), VBAR(3)   out  moments, from BCMOMS and BCVBAR
C       D1(6), D2(6)      out  factors, from BCGRAD
C
      IMPLICIT NONE
      LOGICAL LEGACY
      INTEGER NMAX, NLINE, N
      DOUBLE PRECISION X(N), XERR(N), Y(N), YERR(N), COV(N)
      DOUBLE PRECISION A(NLINE), B(NLINE), AVAR(NLINE), BVAR(NLINE)
      DOUBLE PRECISION XI(NMAX,NLINE), ZETA(NMAX,NLINE)
      DOUBLE PRECISION XBAR(2), YBAR(2), RAW(3), VBAR(3), D1(6), D2(6)
      INTEGER I, K
      DOUBLE PRECISION DX, DY, TOP1, TOP2, S(3), SLOPE(6)
      DOUBLE PRECISION BCCOV
      EXTERNAL BCCOV, BCGRAD, BCMOMS, BCSLOP, BCVBAR
C
      CALL BCMOMS(N, X, Y, XBAR, YBAR, RAW)
      CALL BCVBAR(N, XERR, YERR, COV, VBAR)
      CALL BCSLOP(LEGACY, RAW, VBAR, S, SLOPE)
      CALL BCGRAD(LEGACY, SLOPE, D1, D2)
      DO 10 K = 1, NLINE
         B(K) = SLOPE(K)
         A(K) = YBAR(1) - B(K)*XBAR(1)
   10 CONTINUE
C
C     Eqs. 11 and 24.  The 1998 package leaves V12 out of both, and out
C     of the divisor of the second.
      DO 30 I = 1, N
         DX = (X(I) - XBAR(1)) - XBAR(2)
         DY = (Y(I) - YBAR(1)) - YBAR(2)
         TOP1 = DX*(DY - B(1)*DX) + B(1)*XERR(I)**2
         TOP2 = DY*(DY - B(2)*DX) - YERR(I)**2
         IF (LEGACY) THEN
            XI(I,1) = TOP1/S(1)
            XI(I,2) = TOP2/RAW(3)
         ELSE
            XI(I,1) = (TOP1 - COV(I))/S(1)
            XI(I,2) = (TOP2 + B(2)*COV(I))/S(3)
         END IF
         DO 20 K = 1, NLINE
            IF (K .GT. 2) XI(I,K) = D1(K)*XI(I,1) + D2(K)*XI(I,2)
            ZETA(I,K) = DY - B(K)*DX - XBAR(1)*XI(I,K)
   20    CONTINUE
   30 CONTINUE
C
      DO 40 K = 1, NLINE
         BVAR(K) = BCCOV(NMAX, N, XI, K, XI, K)
         AVAR(K) = BCCOV(NMAX, N, ZETA, K, ZETA, K)
   40 CONTINUE
      RETURN
      END
