@NullMarked
package hybrid.tests.parts;

import org.jspecify.annotations.NullMarked;
