@NullMarked
package hybrid.tests.truth;

import org.jspecify.annotations.NullMarked;
