      SUBROUTINE WLFIT(LEGACY, N, X, Y, YERR,
     &                 A, B, AVAR, BVAR, ABCOV, EVAR, RES)
C
C     Purpose: the weighted least-squares line for errors in Y alone
C     (eqs. 16 to 21).  Every result is NaN if X has no spread.  If a
C     row's total variance is zero while others have errors, or legacy
C     weights of both signs cancel in the divisor of eq. 18, all are NaN
C     but EVAR and RES, which need no weights.
C
C     Arguments
C       LEGACY      in   true to let a negative EVAR enter the weights,
C                        as in the 1998 package; else it counts as zero
C       N           in   number of rows, at least 1
C       X(N), Y(N)  in   the data
C       YERR(N)     in   standard deviations of the errors in Y
C       A, B        out  intercept and slope
C       AVAR, BVAR  out  their variances
C       ABCOV       out  their covariance
C       EVAR        out  intrinsic variance (eq. 16), perhaps negative
C       RES(N)      out  residuals about the OLS line
C
      IMPLICIT NONE
      LOGICAL LEGACY
      INTEGER N
      DOUBLE PRECISION X(N), Y(N), YERR(N)
      DOUBLE PRECISION A, B, AVAR, BVAR, ABCOV, EVAR, RES(N)
C     A difference this small beside its terms is rounding error.
      DOUBLE PRECISION NOISE
      PARAMETER (NOISE = 1.0D-14)
      INTEGER I
      DOUBLE PRECISION BASE, BOLS, DET, DX, DY, UNIT, W, X0, Y0
      DOUBLE PRECISION SABS, SABSXX, SRR, S22
      DOUBLE PRECISION SW, SWX, SWY, SWXX, SWXY
      DOUBLE PRECISION RAW(3), XBAR(2), YBAR(2)
      DOUBLE PRECISION BCNAN
      EXTERNAL BCMOMS, BCNAN, BCVOID
C
      CALL BCMOMS(N, X, Y, XBAR, YBAR, RAW)
      IF (.NOT. RAW(1) .GT. 0.0D0) THEN
         EVAR = BCNAN()
         CALL BCVOID(N, RES)
         GO TO 40
      END IF
C
C     Eq. 16.  The residuals of an OLS line have mean zero.
      BOLS = RAW(3)/RAW(1)
      SRR = 0.0D0
      S22 = 0.0D0
      DO 10 I = 1, N
         DX = (X(I) - XBAR(1)) - XBAR(2)
         DY = (Y(I) - YBAR(1)) - YBAR(2)
         RES(I) = DY - BOLS*DX
         SRR = SRR + RES(I)**2
         S22 = S22 + YERR(I)**2
   10 CONTINUE
      EVAR = (SRR - S22)/DBLE(N)
C
C     Eq. 17: a row's variance is UNIT*(BASE + YERR**2).  With no
C     errors EVAR is taken out as UNIT, so that it may be zero.
      IF (S22 .GT. 0.0D0) THEN
         UNIT = 1.0D0
         BASE = EVAR
         IF (.NOT. LEGACY .AND. EVAR .LT. 0.0D0) BASE = 0.0D0
      ELSE
         UNIT = EVAR
         BASE = 1.0D0
      END IF
C
C     The origin (X0,Y0) is the weighted mean.  Legacy weights may be
C     negative and add up to nothing, so it is their sizes that count.
      SABS = 0.0D0
      X0 = 0.0D0
      Y0 = 0.0D0
      DO 20 I = 1, N
         IF (ABS(BASE + YERR(I)**2) .LE. NOISE*YERR(I)**2) GO TO 40
         W = 1.0D0/ABS(BASE + YERR(I)**2)
         SABS = SABS + W
         X0 = X0 + W*X(I)
         Y0 = Y0 + W*Y(I)
   20 CONTINUE
      X0 = X0/SABS
      Y0 = Y0/SABS
C
C     Weights are taken as shares of SABS, lest their products overflow.
      SW = 0.0D0
      SWX = 0.0D0
      SWY = 0.0D0
      SWXX = 0.0D0
      SWXY = 0.0D0
      SABSXX = 0.0D0
      DO 30 I = 1, N
         W = 1.0D0/(SABS*(BASE + YERR(I)**2))
         DX = X(I) - X0
         DY = Y(I) - Y0
         SW = SW + W
         SWX = SWX + W*DX
         SWY = SWY + W*DY
         SWXX = SWXX + W*DX*DX
         SWXY = SWXY + W*DX*DY
         SABSXX = SABSXX + ABS(W)*DX*DX
   30 CONTINUE
      DET = SW*SWXX - SWX**2
      IF (.NOT. ABS(DET) .GT. NOISE*SABSXX) GO TO 40
C
C     Eqs. 18 to 21, and then back to the origin of the data.
      UNIT = UNIT/SABS
      B = (SW*SWXY - SWX*SWY)/DET
      A = (SWXX/DET)*SWY - (SWX/DET)*SWXY + (Y0 - B*X0)
      BVAR = UNIT*(SW/DET)
      AVAR = UNIT*((SWXX + 2.0D0*X0*SWX + X0**2*SW)/DET)
      ABCOV = -UNIT*((SWX + X0*SW)/DET)
      RETURN
C
C     There is no line.
   40 A = BCNAN()
      B = A
      AVAR = A
      BVAR = A
      ABCOV = A
      RETURN
      END
