      SUBROUTINE LGWFIT(LEGACY, N, X, Y, YERR, RES, ROWS)
C
C     Purpose: the analytic row of a report, for the WLS line.
C
C     Arguments
C       LEGACY      in   true for the formulas of the 1998 package,
C                        whose scatter is NaN if its square is negative
C       N           in   the number of rows
C       X, Y, YERR  in   the data
C       RES         out  work space
C       ROWS        out  the line's numbers, as for LGNOTE
C
      IMPLICIT NONE
      LOGICAL LEGACY
      INTEGER N
      DOUBLE PRECISION X(N), Y(N), YERR(N), RES(N), ROWS(7, 1)
      DOUBLE PRECISION A, B, AVAR, BVAR, ABCOV, EVAR
      EXTERNAL WLFIT
C
      CALL WLFIT(LEGACY, N, X, Y, YERR,
     &   A, B, AVAR, BVAR, ABCOV, EVAR, RES)
      IF (.NOT. LEGACY .AND. EVAR .LT. 0D0) EVAR = 0D0
      ROWS(1, 1) = B
      ROWS(2, 1) = SQRT(BVAR)
      ROWS(3, 1) = A
      ROWS(4, 1) = SQRT(AVAR)
      ROWS(5, 1) = SQRT(EVAR)
      ROWS(6, 1) = 0D0
      ROWS(7, 1) = 0D0
      END
