      SUBROUTINE LGSHUT(PASS, UNIT, OUTFIL, CREATE, IOS, FAULT)
C
C     Purpose: close what LGOPEN opened, and remove a draft or a failed
C     report.
C
C     Arguments
C       PASS    in   1 for the draft, 2 for the report
C       UNIT    in   the unit
C       OUTFIL  in   the output file
C       CREATE  in   whether LGOPEN made the file
C       IOS     in   0 if opening and writing met with no error
C       FAULT   out  blank, or what is wrong
C
      IMPLICIT NONE
      INTEGER PASS, UNIT, IOS
      CHARACTER*(*) OUTFIL, FAULT
      LOGICAL CREATE
C     The status of ENDFILE on a device or a pipe, which is no failure.
      INTEGER DEVICE
      PARAMETER (DEVICE = 22)
      INTEGER STATUS, LGLAST
      LOGICAL FAILED
      EXTERNAL LGLAST
C
C     gfortran tells of a full disk at ENDFILE, not at WRITE or CLOSE.
      FAILED = IOS .NE. 0
      IF (.NOT. FAILED) THEN
         ENDFILE (UNIT, IOSTAT=STATUS)
         FAILED = STATUS .NE. 0 .AND. STATUS .NE. DEVICE
      END IF
      IF (CREATE .AND. (FAILED .OR. PASS .EQ. 1)) THEN
         CLOSE (UNIT, STATUS='DELETE', IOSTAT=STATUS)
      ELSE
         CLOSE (UNIT, IOSTAT=STATUS)
      END IF
      FAULT = ' '
      IF (FAILED) FAULT = 'cannot write ' // OUTFIL(:LGLAST(OUTFIL)) //
     &   ': check its folder, its permissions and the free space'
      END
