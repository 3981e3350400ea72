      SUBROUTINE DATSTT(NMAX, N, X, Y,
     &                  XAVG, VARX, YAVG, VARY, VARXY, RHO)
C
C     Purpose: the moments of the data, with divisor N.  If N is out of
C     range, every result is NaN.
C
C     Arguments
C       NMAX        in   dimension of X and Y
C       N           in   number of rows, 1 to NMAX
C       X(N), Y(N)  in   the data
C       XAVG, VARX  out  mean and variance of X
C       YAVG, VARY  out  mean and variance of Y
C       VARXY       out  covariance
C       RHO         out  Pearson's r; NaN if X or Y has no spread
C
      IMPLICIT NONE
      INTEGER NMAX, N
      DOUBLE PRECISION X(N), Y(N), XAVG, VARX, YAVG, VARY, VARXY, RHO
      DOUBLE PRECISION RAW(3), XBAR(2), YBAR(2)
      EXTERNAL BCMOMS, BCVOID
C
      IF (N .LT. 1 .OR. N .GT. NMAX) THEN
         CALL BCVOID(2, XBAR)
         CALL BCVOID(2, YBAR)
         CALL BCVOID(3, RAW)
      ELSE
         CALL BCMOMS(N, X, Y, XBAR, YBAR, RAW)
      END IF
      XAVG = XBAR(1) + XBAR(2)
      YAVG = YBAR(1) + YBAR(2)
      VARX = RAW(1)
      VARY = RAW(2)
      VARXY = RAW(3)
      RHO = VARXY/(SQRT(VARX)*SQRT(VARY))
      RETURN
      END
