/** The roles of ARIA that an author may use, apart from those for publishing and graphics. */
export const ROLES: string[] = `
  alert alertdialog application article banner blockquote button caption cell checkbox code
  columnheader combobox comment complementary contentinfo definition deletion dialog directory
  document emphasis feed figure form generic grid gridcell group heading img insertion link
  list listbox listitem log main mark marquee math menu menubar menuitem menuitemcheckbox
  menuitemradio meter navigation none note option paragraph presentation progressbar radio
  radiogroup region row rowgroup rowheader scrollbar search searchbox sectionfooter
  sectionheader separator slider spinbutton status strong subscript suggestion superscript
  switch tab table tablist tabpanel term textbox time timer toolbar tooltip tree treegrid
  treeitem`
  .trim()
  .split(/\s+/);

export function isKnownRole(role: string): boolean {
  return ROLES.includes(role) || /^(doc|graphics)-[a-z]+$/.test(role);
}
