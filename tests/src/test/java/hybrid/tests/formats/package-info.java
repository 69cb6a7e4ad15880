@NullMarked
package hybrid.tests.formats;

import org.jspecify.annotations.NullMarked;
