      SUBROUTINE LKLOAD(K, M, LDR, ROW, VALUE, FORM, GIVEN, ORIGIN,
     &                  UNIT, LEAST, OK)
C
C     Purpose: put the rows of a likelihood fit about their centre, in
C     units near their spreads, and work out what the search holds
C     fixed.
C
C     Arguments
C       K, M, LDR, VALUE  in      as in LKFIT
C       ROW(LDR,M)        in out  the rows; their weights are scaled to
C                                 add up to the effective number of rows
C       FORM(18)          in out  as in LKFIT; FORM(NMIX) is set
C       GIVEN(11,5)       out     as in LKFIT
C       ORIGIN(K)         out     the means; with outliers, y's median
C       UNIT(K)           out     the units
C       LEAST(K)          out     each column's least error, in its unit
C       OK                out     whether there are enough detections,
C                                 and every weight is above 0
C
      IMPLICIT NONE
      INTEGER K, M, LDR, FORM(18)
      LOGICAL OK
      DOUBLE PRECISION ROW(LDR,M), VALUE(K), GIVEN(11,5), ORIGIN(K)
      DOUBLE PRECISION UNIT(K), LEAST(K)
      INTEGER NFREE, NMIX, STRAY, CUT, THRU, HEAVY, POINT, SIZES,
     &   SLOPES, MIX
      PARAMETER (NFREE = 1, NMIX = 2, STRAY = 4, CUT = 5, THRU = 6,
     &   HEAVY = 7, POINT = 1, SIZES = 2, SLOPES = 3, MIX = 4)
C     The upper quartile of a standard normal, and the root of pi/2.
      DOUBLE PRECISION QUART, ROOT
      PARAMETER (QUART = 0.67448975019608174D0)
      PARAMETER (ROOT = 1.2533141373155003D0)
      INTEGER FOUND, I, J, L, LAST
      DOUBLE PRECISION ERRORS, FINEST, SIZE, SQUARE, TOTAL, WEIGHT
      DOUBLE PRECISION S(11,11), SPREAD(11)
      DOUBLE PRECISION BCUNIT, LKERR
      EXTERNAL BCFILL, BCMED, BCTALY, BCUNIT, LKERR, LKMIX
C
      OK = .FALSE.
      FOUND = 0
      FINEST = 1.0D300
      TOTAL = 0.0D0
      WEIGHT = 1.0D0
      DO 10 I = 1, M
         IF (FORM(HEAVY) .EQ. 1) WEIGHT = ROW(LDR,I)
         IF (.NOT. WEIGHT .GT. 0.0D0) RETURN
         CALL BCTALY(K, .TRUE., WEIGHT, ROW(2,I), TOTAL, ORIGIN, S)
         IF (ABS(ROW(1,I)) .GT. 0.0D0) GO TO 10
         FOUND = FOUND + 1
         FINEST = MIN(FINEST, LKERR(K, ROW(1,I), K))
   10 CONTINUE
      OK = FOUND .GE. MAX(3, FORM(NFREE) + 2 - FORM(THRU))
      IF (.NOT. OK) RETURN
      FORM(NMIX) = 1
      IF (FOUND .LT. M .AND. K .EQ. 2 .AND. FORM(CUT) .EQ. 0)
     &   FORM(NMIX) = 2
C
      IF (FORM(HEAVY) .EQ. 1) THEN
         SQUARE = 0.0D0
         DO 20 I = 1, M
            SQUARE = SQUARE + (ROW(LDR,I)/TOTAL)**2
   20    CONTINUE
         DO 30 I = 1, M
            ROW(LDR,I) = ROW(LDR,I)/TOTAL/SQUARE
   30    CONTINUE
      END IF
C
      DO 40 J = 1, K
         SPREAD(J) = SQRT(S(J,J))
   40 CONTINUE
      IF (FORM(STRAY) .EQ. 1) THEN
         DO 50 I = 1, M
            ROW(LDR-3,I) = ROW(1+K,I)
   50    CONTINUE
         CALL BCMED(LDR, M, ROW(LDR-3,1), ORIGIN(K))
         TOTAL = 0.0D0
         DO 60 I = 1, M
            ROW(LDR-3,I) = ABS(ROW(1+K,I) - ORIGIN(K))
            TOTAL = TOTAL + ROW(LDR-3,I)
   60    CONTINUE
         CALL BCMED(LDR, M, ROW(LDR-3,1), SIZE)
         SPREAD(K) = SIZE/QUART
         IF (SIZE .LE. 0.0D0) SPREAD(K) = ROOT*TOTAL/DBLE(M)
      END IF
C
      CALL BCFILL(55, 0.0D0, GIVEN)
      DO 70 J = K, 1, -1
         SIZE = SPREAD(J)
         IF (SIZE .LE. 0.0D0) SIZE = LKERR(K, ROW, J)
         UNIT(J) = BCUNIT(SIZE)
         GIVEN(J,SIZES) = SPREAD(J)/UNIT(J)
         IF (FORM(THRU) .EQ. 1) THEN
            GIVEN(J,POINT) = (VALUE(J) - ORIGIN(J))/UNIT(J)
         ELSE IF (J .GT. FORM(NFREE) .AND. J .LT. K) THEN
            GIVEN(J,SLOPES) = VALUE(J)*(UNIT(J)/UNIT(K))
         END IF
         LEAST(J) = 1.0D300
   70 CONTINUE
C
      LAST = (K + 1)*(K + 2)/2
      DO 110 I = 1, M
         ERRORS = 0.0D0
         DO 80 L = K + 2, LAST
            ERRORS = ERRORS + ABS(ROW(L,I))
   80    CONTINUE
         IF (ABS(ROW(1,I)) .GT. 0.0D0 .AND. ERRORS .LE. 0.0D0)
     &      ROW(LAST,I) = 0.01D0*FINEST
         DO 100 J = 1, K
            ROW(1+J,I) = (ROW(1+J,I) - ORIGIN(J))/UNIT(J)
            DO 90 L = 2 + K + J*(J - 1)/2, 1 + K + J*(J + 1)/2
               ROW(L,I) = ROW(L,I)/UNIT(J)
   90       CONTINUE
            LEAST(J) = MIN(LEAST(J), LKERR(K, ROW(1,I), J))
  100    CONTINUE
         IF (FORM(CUT) .EQ. 0) GO TO 110
         IF (ROW(LDR-2,I) .GT. -1.0D300)
     &      ROW(LDR-2,I) = ROW(LDR-2,I)/UNIT(K)
         IF (ROW(LDR-1,I) .LT. 1.0D300)
     &      ROW(LDR-1,I) = ROW(LDR-1,I)/UNIT(K)
  110 CONTINUE
      CALL LKMIX(M, LDR, ROW, FORM, GIVEN(1,MIX))
      RETURN
      END
