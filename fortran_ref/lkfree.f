      SUBROUTINE LKFREE(K, FORM, NP, PLACE)
C
C     Purpose: number the parameters that the search moves.
C
C     The parameters lie in a matrix P(11,14).  In it y stands for y
C     less P(.,TILT) times the predictors, a shear that is no parameter
C     and that holds the fixed slopes.  The true points have the means
C     P(.,MEANS), and P(1:K,1:K) is the lower Cholesky factor of their
C     covariance, so P(K,K) is the scatter.  P(1,TERMS) is the slope of
C     the scatter's logarithm, and P(2,TERMS) the log odds of an
C     outlier.  No parameter has a bound.  LKTRUE has the exceptions.
C
C     Arguments
C       K, FORM       in   as in LKFIT
C       NP            out  number of parameters, at most 79
C       PLACE(11,13)  out  the number of each element of P(1:K,.), or 0
C                          for one that is held
C
      IMPLICIT NONE
      INTEGER K, FORM(18), NP, PLACE(11,13)
      INTEGER NFREE, VARY, STRAY, THRU, MEANS, TERMS
      PARAMETER (NFREE = 1, VARY = 3, STRAY = 4, THRU = 6, MEANS = 12,
     &   TERMS = 13)
      INTEGER I, J
      LOGICAL FREE
C
      NP = 0
      DO 20 J = 1, TERMS
         DO 10 I = 1, K
            IF (J .EQ. TERMS) THEN
               FREE = (I .EQ. 1 .AND. FORM(VARY) .GT. 0)
     &                .OR. (I .EQ. 2 .AND. FORM(STRAY) .EQ. 1)
            ELSE IF (J .EQ. MEANS) THEN
               FREE = I .LT. K .OR. FORM(THRU) .EQ. 0
            ELSE IF (I .EQ. K) THEN
               FREE = J .LE. FORM(NFREE) .OR. J .EQ. K
            ELSE
               FREE = J .LE. I
            END IF
            PLACE(I,J) = 0
            IF (FREE) THEN
               NP = NP + 1
               PLACE(I,J) = NP
            END IF
   10    CONTINUE
   20 CONTINUE
      RETURN
      END
