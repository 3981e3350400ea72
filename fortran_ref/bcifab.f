      DOUBLE PRECISION FUNCTION BCIFAB(D1, D2, V1, V2, C)
C
C     Purpose: the variance of a slope from those of the first two, as
C     in Table 1 of Isobe et al. 1990 ("IFAB").  With the factors of
C     line 3 this is eq. 32, its leading term multiplied in; with those
C     of line 4, its like for the orthogonal line.
C
C     Arguments
C       D1, D2  in   the line's factors, from BCGRAD
C       V1, V2  in   variances of the slopes of lines 1 and 2
C       C       in   their covariance, or its bound SQRT(V1*V2)
C
      IMPLICIT NONE
      DOUBLE PRECISION D1, D2, V1, V2, C
C
      BCIFAB = D1*(D1*V1) + 2.0D0*D1*(D2*C) + D2*(D2*V2)
      RETURN
      END
