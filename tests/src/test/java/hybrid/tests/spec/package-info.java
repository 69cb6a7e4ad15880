@NullMarked
package hybrid.tests.spec;

import org.jspecify.annotations.NullMarked;
