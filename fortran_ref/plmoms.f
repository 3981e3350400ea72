      SUBROUTINE PLMOMS(K, N, Z, V, M, ROWS, MEAN, SPREAD, S)
C
C     Purpose: the means of K columns over some rows, and their debiased
C     moments S = mean(dz dz' - V), as in eqs. 9 and 23.
C
C     Arguments
C       K, N, Z, V, M, ROWS  in   as in PLFIT
C       MEAN(2,K)            out  the means, from BCMEAN
C       SPREAD(K)            out  the standard deviations
C       S(11,K)              out  the moments
C
      IMPLICIT NONE
      INTEGER K, N, M, ROWS(M)
      DOUBLE PRECISION Z(N,K), V(K,K,N), MEAN(2,K), SPREAD(K), S(11,K)
      INTEGER I, J, L, ROW
      DOUBLE PRECISION SV, SZZ
      EXTERNAL BCMEAN
C
      DO 30 J = 1, K
         CALL BCMEAN(M, ROWS, Z(1,J), MEAN(1,J), SPREAD(J))
         DO 20 L = 1, J
            SZZ = 0.0D0
            SV = 0.0D0
            DO 10 I = 1, M
               ROW = ROWS(I)
               SZZ = SZZ + (Z(ROW,J) - MEAN(1,J))*(Z(ROW,L) - MEAN(1,L))
               SV = SV + V(L,J,ROW)
   10       CONTINUE
            S(L,J) = (SZZ - SV)/DBLE(M) - MEAN(2,J)*MEAN(2,L)
            S(J,L) = S(L,J)
   20    CONTINUE
   30 CONTINUE
      RETURN
      END
