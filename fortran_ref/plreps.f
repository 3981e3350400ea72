      SUBROUTINE PLREPS(HOW, NREP, ROWS, ISEED, K, N, Z, V, COEF, EVAR,
     &                  PICKED, XI)
C
C     Purpose: bootstrap or jackknife the BCES planes.  Each replicate
C     is fitted afresh.  Every array must be declared with exactly the
C     sizes below; PLREPX takes leading dimensions.
C
C     Arguments
C       HOW, ROWS           in      the resampling, as in BCPICK
C       NREP                in      number of replicates
C       ISEED               in out  as in BCPICK
C       K, N, Z, V          in      as in PLFIT; N is at least 2
C       COEF(K,2,NREP)      out     the replicates, as in PLFIT
C       EVAR(2,NREP)        out     their intrinsic variances
C       PICKED(N), XI(N,K)  work
C
      IMPLICIT NONE
      INTEGER HOW, NREP, ROWS(*), ISEED, K, N, PICKED(N)
      DOUBLE PRECISION Z(N,K), V(K,K,N)
      DOUBLE PRECISION COEF(K,2,NREP), EVAR(2,NREP), XI(N,K)
      INTEGER IREP, M
      DOUBLE PRECISION CCOV(11,11,2)
      EXTERNAL BCPICK, PLFIT
C
      DO 10 IREP = 1, NREP
         CALL BCPICK(HOW, N, IREP, ROWS, ISEED, M, PICKED)
         CALL PLFIT(K, N, Z, V, M, PICKED, COEF(1,1,IREP), CCOV,
     &              EVAR(1,IREP), XI)
   10 CONTINUE
      RETURN
      END
