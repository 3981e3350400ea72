      SUBROUTINE BCMOMS(N, X, Y, XBAR, YBAR, RAW)
C
C     Purpose: the means of X and Y and their second moments about the
C     means, with divisor N: the sums in eqs. 9 and 23, over N.
C
C     Each mean comes in two parts, its rounded value and what the
C     rounding lost.  (X(I) - XBAR(1)) - XBAR(2) then keeps its digits
C     when the mean is large beside the spread, as in a Julian date.
C
C     Arguments
C       N           in   number of rows, at least 1
C       X(N), Y(N)  in   the data
C       XBAR(2)     out  mean of X, and its remainder
C       YBAR(2)     out  mean of Y, and its remainder
C       RAW(3)      out  variance of X, variance of Y, covariance
C
      IMPLICIT NONE
      INTEGER N
      DOUBLE PRECISION X(N), Y(N), XBAR(2), YBAR(2), RAW(3)
      INTEGER I
      DOUBLE PRECISION DX, DY, RN, SX, SY, SXX, SYY, SXY
C
C     Summing about the first row makes the mean of a constant column
C     exact, and so its variance exactly zero.
      RN = DBLE(N)
      SX = 0.0D0
      SY = 0.0D0
      DO 10 I = 1, N
         SX = SX + (X(I) - X(1))
         SY = SY + (Y(I) - Y(1))
   10 CONTINUE
      XBAR(1) = X(1) + SX/RN
      YBAR(1) = Y(1) + SY/RN
C
      SX = 0.0D0
      SY = 0.0D0
      SXX = 0.0D0
      SYY = 0.0D0
      SXY = 0.0D0
      DO 20 I = 1, N
         DX = X(I) - XBAR(1)
         DY = Y(I) - YBAR(1)
         SX = SX + DX
         SY = SY + DY
         SXX = SXX + DX*DX
         SYY = SYY + DY*DY
         SXY = SXY + DX*DY
   20 CONTINUE
      XBAR(2) = SX/RN
      YBAR(2) = SY/RN
      RAW(1) = SXX/RN - XBAR(2)*XBAR(2)
      RAW(2) = SYY/RN - YBAR(2)*YBAR(2)
      RAW(3) = SXY/RN - XBAR(2)*YBAR(2)
      RETURN
      END
