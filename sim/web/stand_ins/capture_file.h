/* In place of files with paths: whatever the name, it is the one file that the browser holds. */
#ifndef SIM_WEB_STAND_INS_CAPTURE_FILE_H
#define SIM_WEB_STAND_INS_CAPTURE_FILE_H

/* The first lines of the capture that was opened, named as --map takes them. Ends with NULL. */
char *const *capture_file_lines(void);

#endif
