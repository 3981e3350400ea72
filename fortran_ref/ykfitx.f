      SUBROUTINE YKFITX(CLIP, N, X, XERR, Y, YERR, COV, HOLD, VALUE,
     &                  M, ROWS, RES, W)
C
C     Purpose: the line of YKFIT, which may also have a fixed slope or
C     pass through a point.  With both there is no line.
C
C     Arguments
C       CLIP, N, ..., COV  in      as in YKFIT
C       HOLD(2), VALUE(2)  in      as in PLFITX
C       M, ROWS(M)         in out  as in YKFIT
C       RES(6)             out     as in YKFIT
C       W(7,2*M)           work    W(7,M) is enough for a free line
C
      IMPLICIT NONE
      INTEGER N, HOLD(2), M, ROWS(*)
      DOUBLE PRECISION CLIP, X(N), XERR(N), Y(N), YERR(N), COV(N)
      DOUBLE PRECISION VALUE(2), RES(6), W(7,*)
      INTEGER I, WORST
      DOUBLE PRECISION FAR, MOST
      EXTERNAL BCVOID, YKHELD, YKLINE
C
   10 IF (HOLD(1) .EQ. 0 .AND. HOLD(2) .EQ. 0) THEN
         CALL YKLINE(N, X, XERR, Y, YERR, COV, M, ROWS, RES, W)
      ELSE IF (HOLD(1) .EQ. 0 .OR. HOLD(2) .EQ. 0) THEN
         CALL YKHELD(N, X, XERR, Y, YERR, COV, HOLD, VALUE, M, ROWS,
     &               RES, W)
      ELSE
         CALL BCVOID(6, RES)
      END IF
      IF (.NOT. (CLIP .GT. 0.0D0 .AND. RES(3) .GT. 0.0D0)) RETURN
      WORST = 0
      MOST = CLIP
      DO 20 I = 1, M
         FAR = ABS(W(7,I))*SQRT(W(6,I))
         IF (FAR .GT. MOST) THEN
            WORST = I
            MOST = FAR
         END IF
   20 CONTINUE
      IF (WORST .EQ. 0) RETURN
      IF (M .LE. 3) THEN
         CALL BCVOID(6, RES)
         RETURN
      END IF
      M = M - 1
      DO 30 I = WORST, M
         ROWS(I) = ROWS(I+1)
   30 CONTINUE
      GO TO 10
      END
