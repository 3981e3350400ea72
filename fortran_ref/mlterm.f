      SUBROUTINE MLTERM(SIDE, R, V, L, D)
C
C     Purpose: the logarithm of a normal density, less its constant, or
C     of the probability of a limit; and its derivatives.
C
C     Arguments
C       SIDE  in   0 for a value, 1 for an upper limit, -1 for a lower
C       R     in   the value or the limit, less the mean
C       V     in   the variance, above 0
C       L     out  the logarithm
C       D(5)  out  its derivatives by R, V, R twice, R and V, V twice
C
      IMPLICIT NONE
      DOUBLE PRECISION SIDE, R, V, L, D(5)
      DOUBLE PRECISION D1, D2, T, TR, TV, W
      EXTERNAL MLTAIL
C
      W = 1.0D0/V
      IF (ABS(SIDE) .GT. 0.0D0) THEN
         TR = SIDE*SQRT(W)
         T = R*TR
         TV = -0.5D0*T*W
         CALL MLTAIL(T, L, D1, D2)
         D(1) = D1*TR
         D(2) = D1*TV
         D(3) = D2*W
         D(4) = (D2*TV - 0.5D0*D1*W)*TR
         D(5) = (D2*TV - 1.5D0*D1*W)*TV
      ELSE
         T = R**2*W
         L = -0.5D0*(LOG(V) + T)
         D(1) = -R*W
         D(2) = 0.5D0*(T - 1.0D0)*W
         D(3) = -W
         D(4) = R*W**2
         D(5) = (0.5D0 - T)*W**2
      END IF
      RETURN
      END
