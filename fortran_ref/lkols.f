      SUBROUTINE LKOLS(K, FORM, GIVEN, M, LDR, ROW, NPICK, PICK, LINE,
     &                 OK)
C
C     Purpose: the least-squares line or plane of some rows, with the
C     fit's weights and fixed values.
C
C     Arguments
C       K, ..., ROW  in   as in LKFIT
C       NPICK        in   number of rows, or 0 for all the detections
C       PICK(NPICK)  in   those rows
C       LINE(K)      out  the slopes, and last the height at the origin
C       OK           out  whether the rows determine it
C
      IMPLICIT NONE
      INTEGER K, FORM(18), M, LDR, NPICK, PICK(*)
      LOGICAL OK
      DOUBLE PRECISION GIVEN(11,5), ROW(LDR,M), LINE(K)
      INTEGER THRU, HEAVY, HOLDS, POINT, SLOPES
      PARAMETER (THRU = 6, HEAVY = 7, HOLDS = 8, POINT = 1, SLOPES = 3)
      INTEGER I, J, L, NPART, NROWS
      DOUBLE PRECISION TOTAL, WEIGHT, G(11,11,2), MEAN(11), NORMAL(11,2)
      DOUBLE PRECISION S(11,11), SPREAD(11), Z(11)
      EXTERNAL BCTALY, PLSLOP
C
      NROWS = NPICK
      IF (NPICK .EQ. 0) NROWS = M
      TOTAL = 0.0D0
      WEIGHT = 1.0D0
      DO 20 L = 1, NROWS
         I = L
         IF (NPICK .GT. 0) I = PICK(L)
         IF (NPICK .EQ. 0 .AND. ABS(ROW(1,I)) .GT. 0.0D0) GO TO 20
         IF (FORM(HEAVY) .EQ. 1) WEIGHT = ROW(LDR,I)
         DO 10 J = 1, K
            Z(J) = ROW(1+J,I) - GIVEN(J,POINT)
   10    CONTINUE
         CALL BCTALY(K, FORM(THRU) .EQ. 0, WEIGHT, Z, TOTAL, MEAN, S)
   20 CONTINUE
      DO 30 J = 1, K
         SPREAD(J) = SQRT(S(J,J))
   30 CONTINUE
      CALL PLSLOP(K, 1, FORM(HOLDS), GIVEN(1,SLOPES), S, SPREAD, LINE,
     &            NPART, NORMAL, G)
      OK = NPART .GT. 0
      IF (.NOT. OK) RETURN
      LINE(K) = 0.0D0
      DO 40 J = 1, K
         LINE(K) = LINE(K) + NORMAL(J,1)*(MEAN(J) + GIVEN(J,POINT))
   40 CONTINUE
      RETURN
      END
