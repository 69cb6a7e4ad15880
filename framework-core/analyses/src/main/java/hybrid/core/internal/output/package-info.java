/** The result tables of a fit, and data as native files. */
@org.jspecify.annotations.NullMarked
package hybrid.core.internal.output;
