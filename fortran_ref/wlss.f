      SUBROUTINE WLSS(NMAX, N, X, Y, YERR, A, AVAR, B, BVAR, EVAR, RES)
C
C     Purpose: the weighted least-squares line (eqs. 16 to 21) as in the
C     1998 package: a negative intrinsic variance enters the weights as
C     it is.  If N is out of range, every estimate is NaN; see WLFIT for
C     data that have no line.
C
C     Arguments
C       NMAX        in   dimension of RES
C       N           in   number of rows, 1 to NMAX
C       X(N), Y(N)  in   the data
C       YERR(N)     in   standard deviations of the errors in Y
C       A, AVAR     out  intercept and its variance
C       B, BVAR     out  slope and its variance
C       EVAR        out  intrinsic variance (eq. 16)
C       RES(NMAX)   out  residuals about the OLS line
C
      IMPLICIT NONE
      INTEGER NMAX, N
      DOUBLE PRECISION X(N), Y(N), YERR(N)
      DOUBLE PRECISION A, AVAR, B, BVAR, EVAR, RES(NMAX)
      DOUBLE PRECISION ABCOV
      DOUBLE PRECISION BCNAN
      EXTERNAL BCNAN, WLFIT
C
      IF (N .LT. 1 .OR. N .GT. NMAX) THEN
         A = BCNAN()
         AVAR = A
         B = A
         BVAR = A
         EVAR = A
         RETURN
      END IF
C
      CALL WLFIT(.TRUE., N, X, Y, YERR,
     &           A, B, AVAR, BVAR, ABCOV, EVAR, RES)
      RETURN
      END
