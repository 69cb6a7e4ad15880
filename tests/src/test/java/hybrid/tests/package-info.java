@NullMarked
package hybrid.tests;

import org.jspecify.annotations.NullMarked;
