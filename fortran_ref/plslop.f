      SUBROUTINE PLSLOP(K, LINE, HOLD, VALUE, S, SPREAD, B, NPART,
     &                  NORMAL, G)
C
C     Purpose: the slopes of one line or plane of a matrix of moments,
C     and how they follow it.  A change dS moves them by the sum, over
C     one or two parts L, of G(.,.,L) dS NORMAL(.,L).
C
C     Arguments
C       K             in   number of columns, 2 to 11; y is last
C       LINE          in   which, 1 to 6, as in BCSLOP.  A plane has 1
C                          and 4, and a fit with a fixed value only 1
C       HOLD, VALUE   in   as in PLFITX
C       S(11,K)       in   the moments
C       SPREAD(K)     in   the columns' spreads, to judge rounding by
C       B(K-1)        out  the slopes
C       NPART         out  number of parts; 0 if there is no such line,
C                          and then the other results mean nothing
C       NORMAL(11,2)  out  of each part: minus some slopes, and last 1
C       G(11,11,2)    out  of each part: the gain, as in PLYX
C
      IMPLICIT NONE
      INTEGER K, LINE, HOLD(K), NPART
      DOUBLE PRECISION VALUE(K), S(11,K), SPREAD(K), B(K-1)
      DOUBLE PRECISION NORMAL(11,*), G(11,11,2)
      DOUBLE PRECISION NOISE
      PARAMETER (NOISE = 1.0D-14)
      INTEGER I, J
      LOGICAL EXISTS
      DOUBLE PRECISION A(11,11), D1(6), D2(6), NONE(3), RAW(3)
      DOUBLE PRECISION SIX(6), SIZE(11), UNUSED(3)
      EXTERNAL BCCOPY, BCGRAD, BCSLOP, PLORTH, PLYX
      DATA NONE /3*0.0D0/
C
      NPART = 0
      DO 10 J = 1, K
         IF (HOLD(J) .NE. 0 .AND. LINE .NE. 1) RETURN
   10 CONTINUE
C
      IF (LINE .EQ. 1 .OR. LINE .EQ. 4) THEN
C        A fixed slope's share is taken from y, and its column replaced
C        by one that is related to no other.
         CALL BCCOPY(11*K, S, A)
         CALL BCCOPY(K, SPREAD, SIZE)
         DO 30 J = 1, K - 1
            IF (HOLD(J) .EQ. 0) GO TO 30
            DO 20 I = 1, K - 1
               A(I,K) = A(I,K) - A(I,J)*VALUE(J)
               A(I,J) = 0.0D0
               A(J,I) = 0.0D0
   20       CONTINUE
            A(J,K) = 0.0D0
            A(J,J) = 1.0D0
            SIZE(J) = 1.0D0
   30    CONTINUE
         CALL PLYX(K, A, SIZE, EXISTS, B, G)
         IF (LINE .EQ. 4) CALL PLORTH(K, A, SIZE, EXISTS, B, G)
         IF (.NOT. EXISTS) RETURN
         NPART = 1
         DO 40 J = 1, K - 1
            IF (HOLD(J) .NE. 0) THEN
               B(J) = VALUE(J)
               G(J,J,1) = 0.0D0
            END IF
            NORMAL(J,1) = -B(J)
   40    CONTINUE
         NORMAL(K,1) = 1.0D0
      ELSE IF (K .EQ. 2) THEN
         IF (.NOT. (SPREAD(1) .GT. 0.0D0
     &              .AND. S(2,2) .GT. NOISE*SPREAD(2)**2
     &              .AND. ABS(S(1,2)) .GT. NOISE*SPREAD(1)*SPREAD(2)))
     &      RETURN
         IF (LINE .GT. 2 .AND. S(1,1) .LE. NOISE*SPREAD(1)**2) RETURN
C        The x|y line comes first, as it can exist alone.
         NPART = 1
         B(1) = S(2,2)/S(1,2)
         NORMAL(1,1) = -B(1)
         NORMAL(2,1) = 1.0D0
         G(1,1,1) = 0.0D0
         G(1,2,1) = 1.0D0/S(1,2)
         IF (LINE .EQ. 2) RETURN
         RAW(1) = S(1,1)
         RAW(2) = S(2,2)
         RAW(3) = S(1,2)
         CALL BCSLOP(.FALSE., RAW, NONE, UNUSED, SIX)
         CALL BCGRAD(.FALSE., SIX, D1, D2)
         NPART = 2
         B(1) = SIX(LINE)
         G(1,2,1) = D2(LINE)/S(1,2)
         NORMAL(1,2) = -SIX(1)
         NORMAL(2,2) = 1.0D0
         G(1,1,2) = D1(LINE)/S(1,1)
         G(1,2,2) = 0.0D0
      END IF
      RETURN
      END
