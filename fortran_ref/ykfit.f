      SUBROUTINE YKFIT(CLIP, N, X, XERR, Y, YERR, COV, M, ROWS, RES, W)
C
C     Purpose: York's line, or with COV zero the WBE line: the least
C     sum of r**2/(V22 - 2*B*V12 + B**2*V11), r being a row's residual.
C     While some row is over CLIP errors from the line, the worst (the
C     first, in a tie) is dropped and the fit repeated.  There is no
C     line if that would leave under three rows.
C
C     Arguments
C       CLIP              in      the limit; 0 for none
C       N                 in      number of rows in the data
C       X(N), Y(N)        in      the data
C       XERR(N), YERR(N)  in      standard deviations of the errors
C       COV(N)            in      covariance of each row's two errors
C       M                 in out  number of rows to fit, at least 1;
C                                 the number kept
C       ROWS(M)           in out  those rows, each from 1 to N
C       RES(6)            out     slope, intercept, chi-squared, the
C                                 variances of the slope and of the
C                                 intercept, and their covariance
C       W(7,M)            work
C
      IMPLICIT NONE
      INTEGER N, M, ROWS(*)
      DOUBLE PRECISION CLIP, X(N), XERR(N), Y(N), YERR(N), COV(N)
      DOUBLE PRECISION RES(6), W(7,*)
      INTEGER HOLD(2)
      DOUBLE PRECISION VALUE(2)
      EXTERNAL YKFITX
      DATA HOLD /2*0/, VALUE /2*0.0D0/
C
      CALL YKFITX(CLIP, N, X, XERR, Y, YERR, COV, HOLD, VALUE, M, ROWS,
     &            RES, W)
      RETURN
      END
