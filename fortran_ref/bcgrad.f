      SUBROUTINE BCGRAD(LEGACY, B, D1, D2)
C
C     Purpose: the factors that build each line's xi from those of the
C     first two, XI(K) = D1(K)*XI(1) + D2(K)*XI(2) (eqs. 26 and 28).
C
C     Eq. 28 is printed with B(4) where ABS(B(4)) belongs.  For a
C     negative slope that spoils the variance of the intercept and the
C     covariance.
C
C     Arguments
C       LEGACY        in   true to keep eq. 28 as printed
C       B(6)          in   slopes, from BCSLOP
C       D1(6), D2(6)  out  the factors
C
      IMPLICIT NONE
      LOGICAL LEGACY
      DOUBLE PRECISION B(6), D1(6), D2(6)
      DOUBLE PRECISION B4, H1, H2, RATIO, ROOT
C
      D1(1) = 1.0D0
      D2(1) = 0.0D0
      D1(2) = 0.0D0
      D2(2) = 1.0D0
C
C     The order of operations avoids overflow for very steep slopes.
      H1 = SQRT(1.0D0 + B(1)**2)
      H2 = SQRT(1.0D0 + B(2)**2)
      RATIO = B(3)/(B(1) + B(2))
      D1(3) = RATIO*(H2/H1)
      D2(3) = RATIO*(H1/H2)
C
      B4 = ABS(B(4))
      IF (LEGACY) B4 = B(4)
      ROOT = SQRT(4.0D0 + (B(2) - 1.0D0/B(1))**2)
      D1(4) = (B4/B(1))/(B(1)*ROOT)
      D2(4) = B4/ROOT
C
      D1(5) = 0.5D0*B(5)/B(1)
      D2(5) = 0.5D0*B(5)/B(2)
      D1(6) = 0.5D0
      D2(6) = 0.5D0
      RETURN
      END
