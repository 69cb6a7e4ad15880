@NullMarked
package hybrid.tests.cli;

import org.jspecify.annotations.NullMarked;
