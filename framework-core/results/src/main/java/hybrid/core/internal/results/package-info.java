/** Result files: tables, their text, and the folder that they go to. */
@NullMarked
package hybrid.core.internal.results;

import org.jspecify.annotations.NullMarked;
