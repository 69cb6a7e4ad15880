@NullMarked
package hybrid.tests.engine;

import org.jspecify.annotations.NullMarked;
