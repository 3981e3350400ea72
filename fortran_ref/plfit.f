      SUBROUTINE PLFIT(K, N, Z, V, M, ROWS, COEF, CCOV, EVAR, XI)
C
C     Purpose: the two BCES planes, 1 y|x and 2 orthogonal, for 1 to 10
C     predictors.  With V zero they are the OLS planes.  A plane that
C     does not exist is NaN in every result.
C
C     Arguments
C       K            in    number of predictors plus 1: 2 to 11
C       N            in    number of rows in the data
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
      INTEGER J
      LOGICAL EXISTS
      DOUBLE PRECISION G(11,11), MEAN(2,11), S(11,11), SPREAD(11)
      EXTERNAL BCVOID, PLERRS, PLMOMS, PLORTH, PLYX
C
      CALL BCVOID(2*K, COEF)
      CALL BCVOID(2*K*K, CCOV)
      CALL BCVOID(2, EVAR)
      CALL PLMOMS(K, N, Z, V, M, ROWS, MEAN, SPREAD, S)
      DO 10 J = 1, 2
         IF (J .EQ. 1) THEN
            CALL PLYX(K, S, SPREAD, EXISTS, COEF(1,J), G)
         ELSE
            CALL PLORTH(K, S, SPREAD, EXISTS, COEF(1,J), G)
         END IF
         IF (EXISTS) CALL PLERRS(K, N, Z, V, M, ROWS, MEAN, G,
     &                           COEF(1,J), CCOV(1,1,J), EVAR(J), XI)
   10 CONTINUE
      RETURN
      END
