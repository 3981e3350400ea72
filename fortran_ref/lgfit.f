      SUBROUTINE LGFIT(LEGACY, NLINE, N, X, XERR, Y, YERR, COV,
     &   XI, ZETA, ROWS)
C
C     Purpose: the analytic rows of a report, for the BCES or the OLS
C     lines.
C
C     Arguments
C       LEGACY    in   true for the formulas of the 1998 package
C       NLINE     in   4 for the BCES lines, 6 for the OLS lines
C       N         in   the number of rows
C       X to COV  in   the data, as for BESS
C       XI, ZETA  out  work space
C       ROWS      out  each line's numbers, as for LGNOTE
C
      IMPLICIT NONE
      LOGICAL LEGACY
      INTEGER NLINE, N
      DOUBLE PRECISION X(N), XERR(N), Y(N), YERR(N), COV(N)
      DOUBLE PRECISION XI(N, NLINE), ZETA(N, NLINE), ROWS(7, NLINE)
      INTEGER K
      DOUBLE PRECISION A(6), B(6), AVAR(6), BVAR(6), ABCOV(6), EVAR(6)
      DOUBLE PRECISION VEXACT(6), VBOUND(6)
      EXTERNAL BCFIT
C
      CALL BCFIT(LEGACY, NLINE, N, X, XERR, Y, YERR, COV,
     &   A, B, AVAR, BVAR, ABCOV, EVAR, VEXACT, VBOUND, XI, ZETA)
      DO 10 K = 1, NLINE
         ROWS(1, K) = B(K)
         ROWS(2, K) = SQRT(BVAR(K))
         ROWS(3, K) = A(K)
         ROWS(4, K) = SQRT(AVAR(K))
         ROWS(5, K) = 0D0
         ROWS(6, K) = 0D0
         ROWS(7, K) = 0D0
         IF (NLINE .EQ. 4 .AND. K .GE. 3) ROWS(7, K) = SQRT(VBOUND(K))
   10 CONTINUE
      END
