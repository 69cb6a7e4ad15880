@NullMarked
package hybrid.tests.extending;

import org.jspecify.annotations.NullMarked;
