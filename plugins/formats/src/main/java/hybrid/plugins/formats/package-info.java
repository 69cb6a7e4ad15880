/** Readers of data files. None of them runs or evaluates anything in a file. */
@NullMarked
package hybrid.plugins.formats;

import org.jspecify.annotations.NullMarked;
