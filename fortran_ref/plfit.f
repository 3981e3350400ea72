      SUBROUTINE PLFIT(K, N, Z, V, M, ROWS, COEF, CCOV, EVAR, XI)
C
C     Purpose: the two BCES planes, 1 y|x and 2 orthogonal, for 1 to 10
C     predictors.  With V zero they are the OLS planes.  A plane that
C     does not exist is NaN in every result.
C
C     Every array must be declared with exactly the sizes below.  For
C     Z(NMAX,K), pass NMAX as N and list the rows in use; or call
C     PLFITX, which takes leading dimensions.
C
C     Arguments
C       K            in    number of predictors plus 1: 2 to 11
C       N            in    the first dimension of Z
C       Z(N,K)       in    the predictors, and last y
C       V(K,K,N)     in    covariance matrix of each row's errors
C       M            in    number of rows to fit, at least 1
C       ROWS(M)      in    those rows, each from 1 to N
C       COEF(K,2)    out   each plane's slopes, and last its intercept
C       CCOV(K,K,2)  out   the covariance matrix of those
C       EVAR(2)      out   intrinsic variances along y, perhaps
C                          negative; NaN unless M exceeds K
C       XI(M,K)      work
C
      IMPLICIT NONE
      INTEGER K, N, M, ROWS(M)
      DOUBLE PRECISION Z(N,K), V(K,K,N)
      DOUBLE PRECISION COEF(K,2), CCOV(K,K,2), EVAR(2), XI(M,K)
      INTEGER J, LD, HOLD(11), LINE(2)
      DOUBLE PRECISION MEAN(22), ONE(1), S(11,11), SPREAD(11), VALUE(11)
      EXTERNAL BCVOID, PLLINE, PLSUMS
      DATA HOLD /11*0/, VALUE /11*0.0D0/, ONE /1.0D0/, LINE /1, 4/
C
      CALL BCVOID(2*K, COEF)
      CALL BCVOID(2*K*K, CCOV)
      CALL BCVOID(2, EVAR)
      LD = K
      CALL PLSUMS(K, Z, N, V, LD, ONE, 0, HOLD, VALUE, M, ROWS, MEAN,
     &            SPREAD, S)
      DO 10 J = 1, 2
         CALL PLLINE(K, Z, N, V, LD, ONE, 0, HOLD, VALUE, M, ROWS, MEAN,
     &               SPREAD, S, LINE(J), COEF(1,J), CCOV(1,1,J), LD,
     &               EVAR(J), XI)
   10 CONTINUE
      RETURN
      END
