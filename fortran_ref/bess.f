      SUBROUTINE BESS(NMAX, NMOD, N, X, XERR, Y, YERR, COV,
     &                A, B, AVAR, BVAR, BIFAB, XI, ZETA)
C
C     Purpose: the four BCES lines (y|x, x|y, bisector, orthogonal) by
C     the formulas of the 1998 package (eqs. 9 to 14, 22 to 30 and 32,
C     with the departures noted in BCSLOP, BCGRAD and BCLINE).  BCFIT
C     has the corrected formulas.  If N or NMOD is out of range, every
C     estimate is NaN.
C
C     Arguments
C       NMAX              in   leading dimension of XI and ZETA
C       NMOD              in   their second dimension, 4
C       N                 in   number of rows, 1 to NMAX
C       X(N), Y(N)        in   the data
C       XERR(N), YERR(N)  in   standard deviations of the errors
C       COV(N)            in   covariance of each row's two errors
C       A(4), B(4)        out  intercepts and slopes
C       AVAR(4), BVAR(4)  out  their variances
C       BIFAB(4)          out  IFAB variances of slopes 3 and 4; the
C                              first two elements are left alone
C       XI(NMAX,NMOD)     out  xi of each row and line
C       ZETA(NMAX,NMOD)   out  zeta of each row and line
C
      IMPLICIT NONE
      INTEGER NMAX, NMOD, N
      DOUBLE PRECISION X(N), XERR(N), Y(N), YERR(N), COV(N)
      DOUBLE PRECISION A(4), B(4), AVAR(4), BVAR(4), BIFAB(4)
      DOUBLE PRECISION XI(NMAX,NMOD), ZETA(NMAX,NMOD)
      INTEGER I, K
      DOUBLE PRECISION BOUND
      DOUBLE PRECISION XBAR(2), YBAR(2), RAW(3), VBAR(3), D1(6), D2(6)
      DOUBLE PRECISION BCIFAB
      EXTERNAL BCIFAB, BCLINE, BCVOID
C
      IF (N .LT. 1 .OR. N .GT. NMAX .OR. NMOD .LT. 4) THEN
         CALL BCVOID(4, A)
         CALL BCVOID(4, B)
         CALL BCVOID(4, AVAR)
         CALL BCVOID(4, BVAR)
         BIFAB(3) = BVAR(3)
         BIFAB(4) = BVAR(4)
         RETURN
      END IF
C
      CALL BCLINE(.TRUE., NMAX, 4, N, X, XERR, Y, YERR, COV,
     &            A, B, AVAR, BVAR, XI, ZETA,
     &            XBAR, YBAR, RAW, VBAR, D1, D2)
      BOUND = SQRT(BVAR(1))*SQRT(BVAR(2))
      DO 10 K = 3, 4
         BIFAB(K) = BCIFAB(D1(K), D2(K), BVAR(1), BVAR(2), BOUND)
   10 CONTINUE
C
      DO 30 K = 1, 4
         DO 20 I = 1, N
            ZETA(I,K) = ZETA(I,K) + A(K)
   20    CONTINUE
   30 CONTINUE
      RETURN
      END
