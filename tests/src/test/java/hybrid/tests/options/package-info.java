@NullMarked
package hybrid.tests.options;

import org.jspecify.annotations.NullMarked;
