@NullMarked
package hybrid.tests.analyses;

import org.jspecify.annotations.NullMarked;
