@NullMarked
package hybrid.tests.release;

import org.jspecify.annotations.NullMarked;
