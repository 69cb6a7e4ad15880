@NullMarked
package hybrid.tests.sampling;

import org.jspecify.annotations.NullMarked;
