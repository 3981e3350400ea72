      DOUBLE PRECISION FUNCTION BCSCAT(N, X, Y, XBAR, YBAR, VBAR, B)
C
C     Purpose: the variance of the vertical intrinsic scatter about a
C     line through the means: that of the residuals, less what the
C     errors explain (Fuller 1987, Measurement Error Models).  It may be
C     negative, and is NaN for fewer than three rows.
C
C     Arguments
C       N                 in   number of rows
C       X(N), Y(N)        in   the data
C       XBAR(2), YBAR(2)  in   means, from BCMOMS
C       VBAR(3)           in   moments of the errors, from BCVBAR
C       B                 in   the line's slope
C
      IMPLICIT NONE
      INTEGER N
      DOUBLE PRECISION X(N), Y(N), XBAR(2), YBAR(2), VBAR(3), B
      INTEGER I
      DOUBLE PRECISION DX, DY, SRR
      DOUBLE PRECISION BCNAN
      EXTERNAL BCNAN
C
      IF (N .LT. 3) THEN
         BCSCAT = BCNAN()
         RETURN
      END IF
C
      SRR = 0.0D0
      DO 10 I = 1, N
         DX = (X(I) - XBAR(1)) - XBAR(2)
         DY = (Y(I) - YBAR(1)) - YBAR(2)
         SRR = SRR + (DY - B*DX)**2
   10 CONTINUE
      BCSCAT = SRR/DBLE(N - 2)
     &         - (VBAR(2) - 2.0D0*B*VBAR(3) + B**2*VBAR(1))
      RETURN
      END
