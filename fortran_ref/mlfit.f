      SUBROUTINE MLFIT(N, X, XERR, Y, YERR, COV, LIMIT, M, ROWS,
     &                 RES, LOGL, W)
C
C     Purpose: the four lines of the likelihood fit, limits in y
C     included, as docs/likelihood.md defines it.  A line that does not
C     exist is NaN in every result.  The errors are the widened ones.
C     MLFITX has the other terms, and planes.
C
C     Arguments
C       N                 in    number of rows in the data
C       X(N), Y(N)        in    the data
C       XERR(N), YERR(N)  in    standard deviations of the errors
C       COV(N)            in    covariance of each row's two errors
C       LIMIT(N)          in    1 where Y is an upper limit, -1 where it
C                               is a lower limit, else 0
C       M                 in    number of rows to fit, at least 1
C       ROWS(M)           in    those rows, each from 1 to N
C       RES(7,4)          out   of each line (see BCSLOP): slope,
C                               intercept, intrinsic variance, variances
C                               of the slope and of the intercept, their
C                               covariance, and the error of the scatter
C                               (NaN if there is no scatter)
C       LOGL              out   the log-likelihood; NaN if it has no
C                               maximum
C       W(6,M)            work
C
      IMPLICIT NONE
      INTEGER N, LIMIT(N), M, ROWS(M)
      DOUBLE PRECISION X(N), XERR(N), Y(N), YERR(N), COV(N)
      DOUBLE PRECISION RES(7,4), LOGL, W(6,M)
      INTEGER NFREE
      PARAMETER (NFREE = 1)
      INTEGER I, J, FORM(18)
      DOUBLE PRECISION CCOV(11,11,2,4), COEF(11,4), JETS(21*42), NONE(2)
      DOUBLE PRECISION SCAT(3,4), V(11,2), WHOLE(5), Z(2)
      EXTERNAL LKFIT, LKPUT
      DATA NONE /2*0.0D0/
C
      DO 10 I = 1, M
         J = ROWS(I)
         Z(1) = X(J)
         Z(2) = Y(J)
         V(1,1) = XERR(J)**2
         V(2,1) = COV(J)
         V(2,2) = YERR(J)**2
         CALL LKPUT(2, Z, V, LIMIT(J), W(1,I))
   10 CONTINUE
      DO 20 J = 1, 18
         FORM(J) = 0
   20 CONTINUE
      FORM(NFREE) = 1
      CALL LKFIT(2, FORM, NONE, 0.0D0, M, 6, W, COEF, CCOV, SCAT, WHOLE,
     &           JETS)
C
      LOGL = WHOLE(1)
      DO 30 J = 1, 4
         RES(1,J) = COEF(1,J)
         RES(2,J) = COEF(2,J)
         RES(3,J) = SCAT(1,J)
         RES(4,J) = CCOV(1,1,1,J)
         RES(5,J) = CCOV(2,2,1,J)
         RES(6,J) = CCOV(1,2,1,J)
         RES(7,J) = SCAT(2,J)
   30 CONTINUE
      RETURN
      END
