      SUBROUTINE BCFIT(LEGACY, NLINE, N, X, XERR, Y, YERR, COV,
     &                 A, B, AVAR, BVAR, ABCOV, EVAR, VEXACT, VBOUND,
     &                 XI, ZETA)
C
C     Purpose: everything about the BCES lines, or with all errors zero
C     the OLS lines (eqs. 9 to 14 and 22 to 32, eq. 28 corrected).  A
C     line that does not exist is NaN in every result.
C
C     Arguments
C       LEGACY            in    true for the 1998 formulas
C       NLINE             in    lines wanted, 2 to 6 (see BCSLOP)
C       N                 in    number of rows, at least 1
C       X(N), Y(N)        in    the data
C       XERR(N), YERR(N)  in    standard deviations of the errors
C       COV(N)            in    covariance of each row's two errors
C       A(NLINE)          out   intercepts
C       B(NLINE)          out   slopes
C       AVAR(NLINE)       out   variances of the intercepts
C       BVAR(NLINE)       out   variances of the slopes
C       ABCOV(NLINE)      out   covariances of slope and intercept
C       EVAR(NLINE)       out   intrinsic variances, perhaps negative
C       VEXACT(NLINE)     out   IFAB variances of the slopes, with the
C                               covariance of the first two slopes
C       VBOUND(NLINE)     out   the same, with its upper bound
C       XI(N,NLINE)       work
C       ZETA(N,NLINE)     work
C
      IMPLICIT NONE
      LOGICAL LEGACY
      INTEGER NLINE, N
      DOUBLE PRECISION X(N), XERR(N), Y(N), YERR(N), COV(N)
      DOUBLE PRECISION A(NLINE), B(NLINE), AVAR(NLINE), BVAR(NLINE)
      DOUBLE PRECISION ABCOV(NLINE), EVAR(NLINE)
      DOUBLE PRECISION VEXACT(NLINE), VBOUND(NLINE)
      DOUBLE PRECISION XI(N,NLINE), ZETA(N,NLINE)
      INTEGER K, NMAX
      DOUBLE PRECISION BOUND, EXACT
      DOUBLE PRECISION XBAR(2), YBAR(2), RAW(3), VBAR(3), D1(6), D2(6)
      DOUBLE PRECISION BCCOV, BCIFAB, BCSCAT
      EXTERNAL BCCOV, BCIFAB, BCLINE, BCSCAT
C
      NMAX = N
      CALL BCLINE(LEGACY, NMAX, NLINE, N, X, XERR, Y, YERR, COV,
     &            A, B, AVAR, BVAR, XI, ZETA,
     &            XBAR, YBAR, RAW, VBAR, D1, D2)
      EXACT = BCCOV(NMAX, N, XI, 1, XI, 2)
      BOUND = SQRT(BVAR(1))*SQRT(BVAR(2))
      DO 10 K = 1, NLINE
         ABCOV(K) = BCCOV(NMAX, N, XI, K, ZETA, K)
         EVAR(K) = BCSCAT(N, X, Y, XBAR, YBAR, VBAR, B(K))
         IF (K .GT. 2) THEN
            VEXACT(K) = BCIFAB(D1(K), D2(K), BVAR(1), BVAR(2), EXACT)
            VBOUND(K) = BCIFAB(D1(K), D2(K), BVAR(1), BVAR(2), BOUND)
         ELSE
            VEXACT(K) = BVAR(K)
            VBOUND(K) = BVAR(K)
         END IF
   10 CONTINUE
      RETURN
      END
