      SUBROUTINE BCREP(LEGACY, NLINE, N, IREP, X, XERR, Y, YERR, COV,
     &                 REP, XI, ZETA)
C
C     Purpose: fit the BCES or OLS lines to one resample (see BCLINE),
C     and store them as a replicate.  Under the legacy formulas a
C     resample with no spread in Y gives no line at all.
C
C     Arguments
C       LEGACY                 in    true for the 1998 formulas
C       NLINE                  in    lines wanted, 2 to 6
C       N                      in    number of rows, at least 1
C       IREP                   in    number of this replicate
C       X, XERR, Y, YERR, COV  in    the resample
C       REP(5,NLINE,*)         out   in REP(.,.,IREP), each line's
C                                    slope, intercept, intrinsic
C                                    variance, variance of the slope
C                                    and variance of the intercept
C       XI, ZETA               work  N*NLINE elements each
C
      IMPLICIT NONE
      LOGICAL LEGACY
      INTEGER NLINE, N, IREP
      DOUBLE PRECISION X(N), XERR(N), Y(N), YERR(N), COV(N)
      DOUBLE PRECISION REP(5,NLINE,IREP), XI(N,NLINE), ZETA(N,NLINE)
      INTEGER K, NMAX
      DOUBLE PRECISION A(6), B(6), AVAR(6), BVAR(6)
      DOUBLE PRECISION XBAR(2), YBAR(2), RAW(3), VBAR(3), D1(6), D2(6)
      DOUBLE PRECISION BCSCAT
      EXTERNAL BCLINE, BCSCAT, BCVOID
C
      NMAX = N
      CALL BCLINE(LEGACY, NMAX, NLINE, N, X, XERR, Y, YERR, COV,
     &            A, B, AVAR, BVAR, XI, ZETA,
     &            XBAR, YBAR, RAW, VBAR, D1, D2)
      IF (LEGACY .AND. RAW(2) .LE. 0.0D0) THEN
         CALL BCVOID(NLINE, A)
         CALL BCVOID(NLINE, B)
         CALL BCVOID(NLINE, AVAR)
         CALL BCVOID(NLINE, BVAR)
      END IF
      DO 10 K = 1, NLINE
         REP(1,K,IREP) = B(K)
         REP(2,K,IREP) = A(K)
         REP(3,K,IREP) = BCSCAT(N, X, Y, XBAR, YBAR, VBAR, B(K))
         REP(4,K,IREP) = BVAR(K)
         REP(5,K,IREP) = AVAR(K)
   10 CONTINUE
      RETURN
      END
